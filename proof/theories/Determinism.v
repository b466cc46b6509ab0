(** A table with at most one action in a cell, which leaves none out, has one run on an input: the interpreter's. *)

From Cforest Require Export Completeness Interpreter.
Local Open Scope N_scope.

Section Determinism.
  Context {G : grammar} {M : table} {C : certificate} (valid : validate G M C = true).

  Lemma interpreter_is_sound whole t fuel : forall stk input,
    @invariant G C whole (stk, input) -> run G M fuel stk input = Parsed t -> parse_tree G whole t.
  Proof.
    induction fuel as [| fuel IH]; intros stk input Hinvariant H; [discriminate |]. simpl in H.
    destruct (actions M (top stk) (next input)) as [| act [| ]] eqn:E; [discriminate | | now destruct act].
    assert (Hin : In act (actions M (top stk) (next input))) by (rewrite E; now left). destruct act as [s | p n |].
    - destruct input as [| a input]; [discriminate |].
      exact (IH _ _ (shift_keeps_invariant valid _ _ _ _ _ Hinvariant Hin) H).
    - destruct (_ && _) eqn:Hwhole; [| discriminate].
      destruct (push _ _ _ _ _) as [pushed |] eqn:Hpush; [| discriminate].
      apply andb_prop in Hwhole as [Hlength Hnil]. reflect. refine (IH _ _ _ H).
      apply (reduction_keeps_invariant valid whole (firstn n stk) (skipn n stk) input p []);
        rewrite ? firstn_skipn, ? Hlength, ? Hnil, ? app_nil_r; auto.
    - destruct (acceptance_is_sound valid _ _ _ Hinvariant Hin) as (? & ? & -> & _ & Htree). inversion H. now subst.
  Qed.

  Hypothesis deterministic : is_deterministic M.
  Hypothesis whole : leaves_nothing_out M.

  Lemma only_action s a act : In act (actions M s a) -> actions M s a = [act].
  Proof.
    specialize (deterministic s a). destruct (actions M s a) as [| one [| ]]; simpl in *; [tauto | | lia].
    now intros [-> | []].
  Qed.

  Lemma first_of_nullable symbols after a :
    forallb (is_nullable M) symbols = true -> N.testbit after a = true ->
      N.testbit (first_of M C symbols after) a = true.
  Proof.
    intros H Ha. induction symbols as [| [b | A] symbols IH]; [assumption | discriminate |].
    cbn [forallb] in H. apply andb_prop in H as [HA H]. cbn [first_of].
    rewrite HA, N.lor_spec, IH; auto using orb_true_r.
  Qed.

  (** An item whose rest can be empty brings a reduction by an empty production into the cell. *)
  Lemma empty_reduction s a : s < states M -> a < terminals G -> forall A p dot rest, has G p = true ->
    has_item C s p dot a = true -> skipn dot (rhs G p) = NT A :: rest ->
      forallb (is_nullable M) (NT A :: rest) = true ->
    exists q, rhs G q = [] /\ In (Reduce q 0) (actions M s a).
  Proof.
    intros Hs Ha A. remember (rank C A) as r eqn:Hrank. revert A Hrank.
    induction r as [r IH] using (well_founded_ind N.lt_wf_0). intros A -> p dot rest Hp Hitem Hrest Hnullable.
    cbn [forallb] in Hnullable. apply andb_prop in Hnullable as [HA Hnullable].
    destruct (advance_holds valid _ _ _ _ _ _ Hs Hp Hitem Hrest) as (s' & lookaheads & Hedge & _ & Hbit & Hready).
    specialize (Hready a (first_of_nullable _ _ _ Hnullable Hbit)).
    assert (Hknown : is_known G (NT A) = true) by (apply (production_holds valid p Hp), (skipn_tail _ _ _ _ Hrest)).
    apply N.ltb_lt in Hknown. destruct (nullable_has_production A HA) as [q Hin].
    destruct (empty_holds valid A q Hknown Hin) as (Hq & <- & Hbelow).
    pose proof (closure_holds valid _ _ _ _ Hs Hq Hedge Hready) as Hfirst. destruct (rhs G q) as [| X more] eqn:Erhs.
    - exists q. split; [assumption |]. destruct (reduction_holds valid _ _ _ _ Hs Ha Hq Hfirst) as [| H]; auto.
      + rewrite Erhs. unfold is_reduced. now destruct (right_nulled M).
      + now rewrite whole in H.
    - destruct (Hbelow X (in_eq _ _)) as (B & -> & _ & Hlower). apply (IH _ Hlower B eq_refl q 0%nat more); auto.
      apply forallb_forall. intros Y HY. now destruct (Hbelow Y HY) as (? & _ & ? & _).
  Qed.

  Lemma reductions_are_whole s a p n : s < states M -> a < terminals G -> In (Reduce p n) (actions M s a) ->
    skipn n (rhs G p) = [].
  Proof.
    intros Hs Ha Hin. destruct (action_holds valid _ _ _ Hs Ha Hin) as (Hp & _ & Hnullable & Hitem).
    destruct (skipn n (rhs G p)) as [| [b | A] rest] eqn:E; [reflexivity | discriminate |].
    destruct (empty_reduction s a Hs Ha A p n rest Hp Hitem E Hnullable) as (q & Hempty & Hother).
    rewrite (only_action _ _ _ Hin) in Hother. destruct Hother as [Hsame | []]. inversion Hsame. subst. simpl in E.
    congruence.
  Qed.

  Lemma interpreter_follows_run all c t : accepts G M c t -> @invariant G C all c ->
    exists enough, forall fuel, (enough <= fuel)%nat -> run G M fuel (fst c) (snd c) = Parsed t.
  Proof.
    induction 1 as [s t stk input Hin | c c' t Hstep _ IH]; intros Hinvariant.
    { exists 1%nat. intros [| fuel] H; [lia |]. simpl. now rewrite (only_action _ _ _ Hin). }
    destruct (IH (step_keeps_invariant valid _ _ _ Hstep Hinvariant)) as [enough Henough].
    exists (S enough). intros [| fuel] H; [lia |]. rewrite <- (Henough fuel) by lia.
    destruct Hstep as [stk a input s Hin | popped stk input p nulled pushed Hin _ Hnulled Hpush]; simpl;
      rewrite (only_action _ _ _ Hin); [reflexivity |]. destruct Hinvariant as (Hpath & Hinput & _).
    rewrite (reductions_are_whole _ _ _ _ (top_is_known valid _ Hpath) (next_is_known valid _ Hinput) Hin) in *.
    inversion Hnulled. subst. rewrite app_nil_r in Hpush. destruct (split_at_length popped stk) as [-> ->].
    now rewrite Nat.eqb_refl, Hpush.
  Qed.

  Lemma interpreter_finds_tree input t : is_input G input -> parse_tree G input t ->
    exists enough, forall fuel, (enough <= fuel)%nat -> interpret G M fuel input = Parsed t.
  Proof.
    intros Hinput Htree. apply (interpreter_follows_run input ([], input)); [| now apply invariant_at_first].
    apply (trees_have_runs valid); auto using nothing_to_avoid.
  Qed.

  Lemma trees_are_unique input t t' : is_input G input -> parse_tree G input t -> parse_tree G input t' -> t = t'.
  Proof.
    intros Hinput Ht Ht'.
    destruct (interpreter_finds_tree _ _ Hinput Ht) as [n H], (interpreter_finds_tree _ _ Hinput Ht') as [n' H'].
    specialize (H (n + n')%nat ltac:(lia)). specialize (H' (n + n')%nat ltac:(lia)). congruence.
  Qed.
End Determinism.
