(** The table's empty trees are those of the grammar, and the certificate's FIRST sets miss nothing. *)

From Cforest Require Export Conditions.
Local Open Scope N_scope.

Section Empty.
  Context {G : grammar} {M : table} {C : certificate} (valid : validate G M C = true).
  Notation empty := (empty G (empties M)).

  Definition is_sound (t : tree) : Prop := forall X, is_known G X = true -> empty X t -> derives G X t /\ yield t = [].

  Lemma all_sound symbols children : Forall2 empty symbols children -> Forall is_sound children ->
    (forall X, In X symbols -> is_known G X = true) -> Forall2 (derives G) symbols children
      /\ flat_map yield children = [].
  Proof.
    induction 1 as [| X t symbols children Ht _ IH]; intros Hall Hknown; [auto |].
    inversion_clear Hall as [| ? ? Hfirst Hrest].
    destruct (Hfirst X (Hknown X (in_eq _ _)) Ht) as [Hderives Hyield].
    destruct IH as [IH1 IH2]; auto using in_cons. simpl. rewrite Hyield. auto.
  Qed.

  Lemma empty_sound t : is_sound t.
  Proof.
    induction t as [a | p children IH] using tree_induction; intros X HX H; inversion H as [A ? ? Hin Hall]; subst.
    simpl in HX. reflect. destruct (empty_holds valid A p HX Hin) as (Hp & <- & _).
    destruct (production_holds valid p Hp) as (_ & Hknown & _).
    destruct (all_sound _ _ Hall IH Hknown). split; [now constructor | assumption].
  Qed.

  Lemma nulled_sound p n nulled : has G p = true -> Forall2 empty (skipn n (rhs G p)) nulled ->
    Forall2 (derives G) (skipn n (rhs G p)) nulled /\ flat_map yield nulled = [].
  Proof.
    intros Hp H. destruct (production_holds valid p Hp) as (_ & Hknown & _).
    apply all_sound; eauto using in_skipn. apply Forall_forall. auto using empty_sound.
  Qed.

  Lemma choose_all symbols : (forall X, In X symbols -> exists t, empty X t) -> exists all, Forall2 empty symbols all.
  Proof.
    induction symbols as [| X symbols IH]; intros H; [eauto |].
    destruct (H X (in_eq _ _)), IH; eauto using in_cons.
  Qed.

  Lemma nullable_has_production A : is_nullable M (NT A) = true -> exists p, In p (empties M A).
  Proof. simpl. destruct (empties M A); [discriminate | eauto using in_eq]. Qed.

  Lemma empty_exists A : A < nonterminals G -> is_nullable M (NT A) = true -> exists t, empty (NT A) t.
  Proof.
    remember (rank C A) as r eqn:Hrank. revert A Hrank.
    induction r as [r IH] using (well_founded_ind N.lt_wf_0). intros A -> HA Hnullable.
    destruct (nullable_has_production A Hnullable) as [p Hin].
    destruct (empty_holds valid A p HA Hin) as (Hp & _ & Hbelow).
    destruct (production_holds valid p Hp) as (_ & Hknown & _).
    destruct (choose_all (rhs G p)) as [children H]; [| exists (Node p children); now constructor].
    intros X HX. specialize (Hknown X HX). destruct (Hbelow X HX) as (B & -> & HB & Hlower). simpl in Hknown. reflect.
    eauto.
  Qed.

  Lemma nulled_exist p n : has G p = true -> forallb (is_nullable M) (skipn n (rhs G p)) = true ->
    exists nulled, Forall2 empty (skipn n (rhs G p)) nulled.
  Proof.
    intros Hp H. destruct (production_holds valid p Hp) as (_ & Hknown & _). apply choose_all. intros X HX.
    pose proof (forallb_in _ _ _ H HX). specialize (Hknown X (in_skipn _ _ _ HX)).
    destruct X; [discriminate |]. simpl in Hknown. reflect. now apply empty_exists.
  Qed.

  Lemma empty_is_nullable X t : empty X t -> is_nullable M X = true.
  Proof. destruct 1 as [A p children Hin _]. simpl. now destruct (empties M A). Qed.

  Lemma all_nullable symbols children : Forall2 empty symbols children -> forallb (is_nullable M) symbols = true.
  Proof. induction 1 as [| X t ? ? Ht]; [reflexivity |]. simpl. now rewrite (empty_is_nullable X t Ht). Qed.

  (** The table has [t] if it is empty, and else the FIRST set of its root has its first terminal. *)
  Definition is_foreseen (t : tree) : Prop := forall X, derives G X t ->
    match yield t with
    | [] => empty X t
    | a :: _ => match X with T b => a = b | NT A => N.testbit (first C A) a = true end
    end.

  Lemma all_foreseen symbols children : Forall2 (derives G) symbols children -> Forall is_foreseen children ->
    (flat_map yield children = [] -> Forall2 empty symbols children)
    /\ forall after a, (flat_map yield children = [] -> N.testbit after a = true) ->
         N.testbit (first_of M C symbols after) (hd a (flat_map yield children)) = true.
  Proof.
    induction 1 as [| X t symbols children Ht _ IH]; intros Hall; [simpl; auto |].
    inversion_clear Hall as [| ? ? Hfirst Hrest]. destruct (IH Hrest) as [IHempty IHfirst].
    specialize (Hfirst X Ht). cbn [flat_map]. destruct (yield t) as [| b more]; cbn [app hd].
    - split; [auto |]. intros after a Ha. pose proof (empty_is_nullable X t Hfirst) as Hnullable.
      destruct X; [discriminate |]. cbn [first_of]. rewrite Hnullable, N.lor_spec, IHfirst; auto using orb_true_r.
    - split; [discriminate |]. intros after a _. destruct X as [c | A]; cbn [first_of].
      + subst. apply N.setbit_eq.
      + destruct (is_nullable M (NT A)); [now rewrite N.lor_spec, Hfirst | assumption].
  Qed.

  Lemma foreseen t : is_foreseen t.
  Proof.
    induction t as [a | p children IH] using tree_induction; intros X H; inversion H as [| ? ? Hp Hall]; subst;
      [reflexivity |].
    destruct (all_foreseen _ _ Hall IH) as [Hempty Hfirst].
    destruct (production_holds valid p Hp) as (_ & _ & Hsubset & Hlisted).
    cbn [yield]. destruct (flat_map yield children) as [| a more].
    - constructor; eauto using all_nullable.
    - apply (subset_spec _ _ _ Hsubset), (Hfirst 0 a). discriminate.
  Qed.

  Lemma children_foreseen symbols children : Forall2 (derives G) symbols children ->
    (flat_map yield children = [] -> Forall2 empty symbols children)
    /\ forall after a, N.testbit after a = true ->
         N.testbit (first_of M C symbols after) (hd a (flat_map yield children)) = true.
  Proof.
    intros H. destruct (all_foreseen _ _ H); [apply Forall_forall; auto using foreseen | auto].
  Qed.
End Empty.
