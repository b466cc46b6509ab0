(** Completeness. A parse tree gives a run of the table that skips no unit reduction, and that run gives one of the
    table itself. *)

From Cforest Require Export Soundness.
Local Open Scope N_scope.

Definition unskipped (M : table) (C : certificate) : table := {|
  states := states M;
  actions := actions M;
  goto s A _ := edge C s (NT A);
  skipped _ _ _ := [];
  empties := empties M;
  right_nulled := right_nulled M;
  left_out := left_out M
|}.

Section Completeness.
  Context {G : grammar} {M : table} {C : certificate} (valid : validate G M C = true).
  Notation U := (unskipped M C).
  Notation avoids := (avoids G M (edge C)).

  (** A state that is ready for the root of [t] can read its yield, and push it. *)
  Definition is_read (t : tree) : Prop := forall X stk s' input result,
    derives G X t -> top stk < states M -> edge C (top stk) X = Some s' ->
    @is_ready M C (top stk) X s' (next input) -> is_input G (yield t ++ input) -> avoids (top stk) t (next input) ->
    accepts G U ((s', t) :: stk, input) result -> accepts G U (stk, yield t ++ input) result.

  (** [popped] has the children that have been read, and [children] the others. *)
  Lemma children_are_read p stk s' input result : has G p = true -> edge C (top stk) (NT (lhs G p)) = Some s' ->
    forall children, Forall is_read children -> forall popped,
    Forall2 (derives G) (skipn (length popped) (rhs G p)) children -> top (popped ++ stk) < states M ->
    has_item C (top (popped ++ stk)) p (length popped) (next input) = true ->
    (is_done M children = true -> may_pop (right_nulled M) popped) -> is_input G (flat_map yield children ++ input) ->
    children_avoid G M (edge C) avoids p (next input) children (top (popped ++ stk)) (length popped) ->
    accepts G U ((s', Node p (trees popped ++ children)) :: stk, input) result ->
    accepts G U (popped ++ stk, flat_map yield children ++ input) result.
  Proof.
    intros Hp Hedge children Hall.
    assert (reduce_now : forall rest popped, is_done M rest = true ->
      Forall2 (derives G) (skipn (length popped) (rhs G p)) rest -> top (popped ++ stk) < states M ->
      has_item C (top (popped ++ stk)) p (length popped) (next input) = true -> may_pop (right_nulled M) popped ->
      is_input G (flat_map yield rest ++ input) ->
      ~ In (Reduce p (length popped)) (left_out M (top (popped ++ stk)) (next input)) ->
      accepts G U ((s', Node p (trees popped ++ rest)) :: stk, input) result ->
      accepts G U (popped ++ stk, flat_map yield rest ++ input) result).
    { intros rest popped Hdone Hderives Htop Hitem Hpop Hinput Hkept Haccepts.
      assert (Hyield : flat_map yield rest = []) by (unfold is_done in Hdone; destruct (right_nulled M); reflect;
        now subst).
      pose proof (proj1 (children_foreseen valid _ _ Hderives) Hyield) as Hempty. rewrite Hyield in *.
      simpl in Hinput |- *.
      destruct (reduction_holds valid _ _ _ _ Htop (next_is_known valid _ Hinput) Hp Hitem) as [Hin |];
        [| | contradiction].
      - unfold is_reduced, is_done in *. destruct (right_nulled M);
        [exact (all_nullable _ _ Hempty) | now destruct Hderives].
      - eapply accepts_later; [| exact Haccepts]. apply step_reduce with (p := p) (nulled := rest); auto.
        unfold push. simpl. now rewrite Hedge. }
    induction Hall as [| t children Ht _ IH]; intros popped Hderives Htop Hitem Hpop Hinput Havoids Haccepts.
    { assert (is_done M [] = true) by (unfold is_done; now destruct (right_nulled M)). apply reduce_now; auto. }
    cbn [children_avoid] in Havoids. destruct (is_done M (t :: children)) eqn:Hdone; [apply reduce_now; auto |].
    inversion Hderives as [| X ? rest ? HX Hrest Esymbols]; subst. symmetry in Esymbols.
    destruct (skipn_tail _ _ _ _ Esymbols) as [Erest Hin]. destruct Havoids as [Havoids Hrest_avoids].
    destruct (advance_holds valid _ _ _ _ _ _ Htop Hp Hitem Esymbols)
      as (s & lookaheads & Hnext & Hnext_item & Hbit & Hready).
    cbn [flat_map] in *. rewrite <- app_assoc in *. apply (Ht X _ s); auto; rewrite ? next_app; auto.
    { apply Hready. now apply (children_foreseen valid). }
    apply (IH ((s, t) :: popped)); cbn [length app top].
    - now rewrite Erest.
    - refine (proj2 (proj1 (edge_holds valid _ X _ Htop _ Hnext))). now apply (production_holds valid p Hp).
    - assumption.
    - unfold is_done in *. intros Hrest_done Hnulled Hyield. rewrite Hnulled in *. cbn [flat_map] in Hdone.
      rewrite Hyield in Hdone. simpl in Hdone. congruence.
    - apply Forall_app in Hinput. apply Hinput.
    - apply Hrest_avoids. now rewrite (derives_root _ _ _ HX).
    - unfold trees in *. simpl. now rewrite <- app_assoc.
  Qed.

  Lemma tree_is_read t : is_read t.
  Proof.
    induction t as [a | p children IH] using tree_induction;
      intros X stk s' input result H Htop Hedge Hready Hinput Havoids Haccepts;
      inversion H as [| ? ? Hp Hall]; subst.
    - eapply accepts_later; [| exact Haccepts]. apply step_shift.
      destruct Hready; [assumption | now destruct (Havoids s')].
    - apply (children_are_read p stk s' input result Hp Hedge children IH []); simpl; auto.
      exact (closure_holds valid _ _ _ _ Htop Hp Hedge Hready).
  Qed.

  (** The second part is for a run that has just made a reduction, after which the table may skip others. *)
  Lemma skipping_loses_no_run c result : accepts G U c result -> is_path G C (fst c) -> is_input G (snd c) ->
    accepts G M c result
    /\ forall s t stk A pushed, fst c = (s, t) :: stk -> A < nonterminals G -> edge C (top stk) (NT A) = Some s ->
         push M stk A t (next (snd c)) = Some pushed -> accepts G M (pushed, snd c) result.
  Proof.
    assert (look : forall s t stk A input pushed, is_path G C ((s, t) :: stk) -> is_input G input ->
      A < nonterminals G ->
      edge C (top stk) (NT A) = Some s -> push M stk A t (next input) = Some pushed ->
      pushed = (s, t) :: stk \/ exists p, actions M s (next input) = [Reduce p 1] /\ rhs G p = [NT A]
        /\ push M stk (lhs G p) (Node p [t]) (next input) = Some pushed).
    { intros s t stk A input pushed Hpath Hinput HA Hedge. inversion_clear Hpath as [| ? ? ? ? Hbelow].
      pose proof (goto_holds valid _ _ _ _ (top_is_known valid _ Hbelow) HA (next_is_known valid _ Hinput) Hedge)
        as Hgoto.
      unfold push. destruct (skipped M (top stk) A (next input)) as [| p units].
      - rewrite Hgoto. inversion 1. now left.
      - destruct Hgoto as (_ & Hrhs & Hactions & _ & Hunits & ->). right. exists p. rewrite Hunits. auto. }
    induction 1 as [s t stk input Hin | c c' result Hstep _ IH]; intros Hpath Hinput.
    { assert (accepts G M ((s, t) :: stk, input) t) by now constructor. split; [assumption |].
      intros ? ? ? A pushed E HA Hedge Hpush. inversion E. subst.
      destruct (look _ _ _ _ _ _ Hpath Hinput HA Hedge Hpush) as [-> | (p & Hactions & _)]; [assumption |].
      simpl in Hin, Hactions. rewrite Hactions in Hin. now destruct Hin. }
    destruct Hstep as [stk a input s Hin | popped stk input p nulled pushed Hin Hpop Hnulled Hpush]; cbn [fst snd] in *.
    - destruct (shift_keeps_invariant valid _ stk a input s (conj Hpath (conj Hinput eq_refl)) Hin)
      as (Hpath' & Hinput' & _).
      assert (accepts G M (stk, a :: input) result).
      { eapply accepts_later; [apply step_shift, Hin | now apply IH]. }
      split; [assumption |]. intros ? ? ? A pushed -> HA Hedge Hpush.
      destruct (look _ _ _ _ _ _ Hpath Hinput HA Hedge Hpush) as [-> | (p & Hactions & _)]; [assumption |].
      simpl in Hin, Hactions. rewrite Hactions in Hin. now destruct Hin.
    - pose proof (next_is_known valid _ Hinput) as Ha.
      destruct (reduction_is_sound valid _ _ _ _ _ Hpath Ha Hin Hnulled) as (Hrest & Hlhs & Hsome & Ht & _).
      destruct (push_is_sound valid _ _ _ _ Hrest Ha Hlhs Hsome Ht) as (skipping & Hskipping & _).
      apply is_some_spec in Hsome as [s Hgoto]. unfold push in Hpush. simpl in Hpush. rewrite Hgoto in Hpush.
      inversion Hpush. subst pushed. clear Hpush.
      assert (Hlater : accepts G M (skipping, input) result).
      { refine (proj2 (IH _ Hinput) _ _ _ _ _ eq_refl Hlhs Hgoto Hskipping).
        apply path_cons with (NT (lhs G p)); auto. now apply N.ltb_lt. }
      assert (accepts G M (popped ++ stk, input) result).
      { eapply accepts_later; [| exact Hlater]. now apply step_reduce with (p := p) (nulled := nulled). }
      split; [assumption |]. intros s0 t below A pushed E HA Hedge Hpush. rewrite E in Hpath, Hin.
      destruct (look _ _ _ _ _ _ Hpath Hinput HA Hedge Hpush) as [-> | (q & Hactions & Hrhs & Hsame)];
        [now rewrite <- E |].
      simpl in Hin. rewrite Hactions in Hin. destruct Hin as [Hin | []]. inversion Hin as [[Eq Elength]]. subst q.
      destruct popped as [| frame [| ]]; try discriminate. inversion E. subst. rewrite Hrhs in Hnulled.
      inversion Hnulled. subst.
      unfold trees in Hskipping. simpl in Hskipping. congruence.
  Qed.

  Lemma trees_have_runs input t : is_input G input -> parse_tree G input t -> avoids 0 t END ->
    accepts G M ([], input) t.
  Proof.
    intros Hinput [Hderives <-] Havoids. destruct (start_holds valid)
      as (_ & Hfirst & _ & _ & Hedge & Hentry & Haccept).
    apply skipping_loses_no_run; [| constructor | assumption]. rewrite <- (app_nil_r (yield t)) in *.
    apply (tree_is_read t _ [] _ [] t Hderives Hfirst Hedge); auto. now constructor.
  Qed.

  Lemma nothing_to_avoid : leaves_nothing_out M -> forall t s a, avoids s t a.
  Proof.
    intros Hnothing. induction t as [b | p children IH] using tree_induction; intros s a; simpl.
    - intros s'. now rewrite Hnothing.
    - generalize 0%nat. revert s. induction IH as [| t children Ht _ IH]; intros s n; cbn [children_avoid].
      + now rewrite Hnothing.
      + destruct (is_done M (t :: children)); [now rewrite Hnothing | auto].
  Qed.
End Completeness.
