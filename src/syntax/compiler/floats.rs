//! The formats of floating types, as `<float.h>` describes them.

/// A binary floating-point format.
#[derive(Debug)]
pub struct Format {
    pub mant_dig: u32,
    pub dig: u32,
    pub decimal_dig: u32,
    pub max_exp: i32,
    pub min_10_exp: i32,
    pub max_10_exp: i32,
    pub max: &'static str,
    pub min: &'static str,
    pub epsilon: &'static str,
    pub denorm_min: &'static str,
}

pub const BINARY16: Format = Format {
    mant_dig: 11,
    dig: 3,
    decimal_dig: 5,
    max_exp: 16,
    min_10_exp: -4,
    max_10_exp: 4,
    max: "6.55040000000000000000000000000000000e+4",
    min: "6.10351562500000000000000000000000000e-5",
    epsilon: "9.76562500000000000000000000000000000e-4",
    denorm_min: "5.96046447753906250000000000000000000e-8",
};

pub const BINARY32: Format = Format {
    mant_dig: 24,
    dig: 6,
    decimal_dig: 9,
    max_exp: 128,
    min_10_exp: -37,
    max_10_exp: 38,
    max: "3.40282346638528859811704183484516925e+38",
    min: "1.17549435082228750796873653722224568e-38",
    epsilon: "1.19209289550781250000000000000000000e-7",
    denorm_min: "1.40129846432481707092372958328991613e-45",
};

pub const BINARY64: Format = Format {
    mant_dig: 53,
    dig: 15,
    decimal_dig: 17,
    max_exp: 1024,
    min_10_exp: -307,
    max_10_exp: 308,
    max: "1.79769313486231570814527423731704357e+308",
    min: "2.22507385850720138309023271733240406e-308",
    epsilon: "2.22044604925031308084726333618164062e-16",
    denorm_min: "4.94065645841246544176568792868221372e-324",
};

pub const X87: Format = Format {
    mant_dig: 64,
    dig: 18,
    decimal_dig: 21,
    max_exp: 16384,
    min_10_exp: -4931,
    max_10_exp: 4932,
    max: "1.18973149535723176502126385303097021e+4932",
    min: "3.36210314311209350626267781732175260e-4932",
    epsilon: "1.08420217248550443400745280086994171e-19",
    denorm_min: "3.64519953188247460252840593361941982e-4951",
};

pub const BINARY128: Format = Format {
    mant_dig: 113,
    dig: 33,
    decimal_dig: 36,
    max_exp: 16384,
    min_10_exp: -4931,
    max_10_exp: 4932,
    max: "1.18973149535723176508575932662800702e+4932",
    min: "3.36210314311209350626267781732175260e-4932",
    epsilon: "1.92592994438723585305597794258492732e-34",
    denorm_min: "6.47517511943802511092443895822764655e-4966",
};

/// PowerPC's `long double`, which is the sum of two doubles.
pub const DOUBLE_DOUBLE: Format = Format {
    mant_dig: 106,
    dig: 31,
    decimal_dig: 33,
    min_10_exp: -291,
    max: "1.79769313486231580793728971405301199e+308",
    min: "2.00416836000897277799610805135016205e-292",
    epsilon: "4.94065645841246544176568792868221372e-324",
    ..BINARY64
};
