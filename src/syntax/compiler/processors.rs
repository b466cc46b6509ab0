//! The macros that the built-in profile has for a microcontroller, which its headers go by.

/// The list of macros for an AVR device such as `atmega328p`, or for none. Its family gives its architecture,
/// which is right for the common members.
pub fn avr(device: Option<&str>) -> Option<String> {
    const COMMON: &str = "__AVR_2_BYTE_PC__ __AVR_HAVE_16BIT_SP__ __AVR_HAVE_SPH__";
    const TINY: &str = "__AVR_SFR_OFFSET__=0x20 __AVR_HAVE_LPMX__ __AVR_HAVE_MOVW__";
    const MEGA: &str =
        "__AVR_HAVE_LPMX__ __AVR_HAVE_MOVW__ __AVR_HAVE_MUL__ __AVR_HAVE_JMP_CALL__ __AVR_ENHANCED__ __AVR_MEGA__";
    let Some(device) = device else { return Some(format!("{COMMON} __AVR_ARCH__=2 __AVR_SFR_OFFSET__=0x20")) };
    let (family, model) = ["atxmega", "atmega", "attiny", "at90", "ata"]
        .into_iter()
        .find_map(|family| Some((family, device.strip_prefix(family)?)))
        .filter(|(_, model)| model.bytes().all(|byte| byte.is_ascii_alphanumeric()))?;
    let architecture = match family {
        "atxmega" => format!("{MEGA} __AVR_ARCH__=102 __AVR_SFR_OFFSET__=0x0 __AVR_XMEGA__"),
        "attiny" => format!("{TINY} __AVR_ARCH__=25"),
        _ => format!("{MEGA} __AVR_ARCH__=5 __AVR_SFR_OFFSET__=0x20"),
    };
    let family = if family == "ata" { "A" } else { &family[2..] };
    Some(format!("{COMMON} {architecture} __AVR_AT{family}{}__ __AVR_DEVICE_NAME__={device}", model.to_uppercase()))
}

/// The list of macros for a 32-bit Arm processor such as `cortex-m4`, or for the one that a system has by default.
pub fn arm(processor: Option<&str>, has_system: bool) -> Option<String> {
    const M: &str = "__ARM_ARCH_PROFILE=77 __thumb__ __THUMBEL__";
    const THUMB_2: &str = "__thumb2__ __ARM_ARCH_ISA_THUMB=2 __ARM_FEATURE_CLZ __ARM_FEATURE_SAT __ARM_FEATURE_LDREX=7";
    const DSP: &str = "__ARM_FEATURE_DSP __ARM_FEATURE_SIMD32";
    Some(match processor {
        None if has_system => format!("__ARM_ARCH=7 __ARM_ARCH_7A__ __ARM_ARCH_PROFILE=65 __ARM_ARCH_ISA_ARM {DSP}"),
        None => "__ARM_ARCH=4 __ARM_ARCH_4T__ __ARM_ARCH_ISA_ARM __ARM_ARCH_ISA_THUMB".into(),
        Some("cortex-m0" | "cortex-m0plus" | "cortex-m1") => {
            format!("{M} __ARM_ARCH=6 __ARM_ARCH_6M__ __ARM_ARCH_ISA_THUMB")
        }
        Some("cortex-m3") => format!("{M} {THUMB_2} __ARM_ARCH=7 __ARM_ARCH_7M__"),
        Some("cortex-m4" | "cortex-m7") => format!("{M} {THUMB_2} {DSP} __ARM_ARCH=7 __ARM_ARCH_7EM__"),
        Some("cortex-m23") => format!("{M} __ARM_ARCH=8 __ARM_ARCH_8M_BASE__ __ARM_ARCH_ISA_THUMB"),
        Some("cortex-m33") => format!("{M} {THUMB_2} {DSP} __ARM_ARCH=8 __ARM_ARCH_8M_MAIN__"),
        Some(_) => return None,
    })
}
