(** Soundness and safety. Every stack is a path of the automaton, with a parse tree on each edge. *)

From Cforest Require Export Empty.
Local Open Scope N_scope.

Definition consumed (stk : stack) : list terminal := flat_map yield (trees stk).

Lemma consumed_cons s t stk : consumed ((s, t) :: stk) = consumed stk ++ yield t.
Proof. unfold consumed, trees. simpl. rewrite flat_map_app. simpl. now rewrite app_nil_r. Qed.

Lemma consumed_app popped stk : consumed (popped ++ stk) = consumed stk ++ consumed popped.
Proof. unfold consumed, trees. now rewrite map_app, rev_app_distr, flat_map_app. Qed.

Inductive is_path (G : grammar) (C : certificate) : stack -> Prop :=
| path_nil : is_path G C []
| path_cons s t stk X :
    is_path G C stk -> is_known G X = true -> edge C (top stk) X = Some s -> derives G X t ->
      is_path G C ((s, t) :: stk).

Section Soundness.
  Context {G : grammar} {M : table} {C : certificate} (valid : validate G M C = true).
  Notation is_path := (is_path G C).

  Lemma top_is_known stk : is_path stk -> top stk < states M.
  Proof.
    induction 1 as [| s t stk X _ IH HX Hedge]; [apply (start_holds valid) | apply (edge_holds valid _ _ _ IH HX
      Hedge)].
  Qed.

  Lemma prefix_is_on_stack p n : forall stk, is_path stk -> has_prefix G C (top stk) p n = true ->
    (n <= length stk)%nat /\ is_path (skipn n stk) /\ is_some (edge C (top (skipn n stk)) (NT (lhs G p))) = true
    /\ Forall2 (derives G) (firstn n (rhs G p)) (trees (firstn n stk)).
  Proof.
    induction n as [| n IH]; intros stk Hpath Hprefix; [repeat split; [lia | assumption | assumption | constructor] |].
    destruct Hpath as [| s t stk X Hpath HX Hedge Ht].
    - destruct (start_holds valid) as (_ & _ & _ & Hkernel & _). simpl in Hprefix. now rewrite Hkernel in Hprefix.
    - destruct (edge_holds valid _ _ _ (top_is_known _ Hpath) HX Hedge) as (_ & _ & Hpast).
      destruct (Hpast p n Hprefix) as [Hbelow Hsymbol]. destruct (IH stk Hpath Hbelow) as (? & ? & ? & ?).
      rewrite (firstn_snoc _ _ _ Hsymbol). repeat split; [simpl; lia | assumption | assumption |].
      apply Forall2_app; auto.
  Qed.

  Lemma reduction_is_sound popped stk a p nulled : is_path (popped ++ stk) -> a < terminals G ->
    In (Reduce p (length popped)) (actions M (top (popped ++ stk)) a) ->
    Forall2 (empty G (empties M)) (skipn (length popped) (rhs G p)) nulled ->
    is_path stk /\ lhs G p < nonterminals G /\ is_some (edge C (top stk) (NT (lhs G p))) = true
    /\ derives G (NT (lhs G p)) (Node p (trees popped ++ nulled))
    /\ yield (Node p (trees popped ++ nulled)) = consumed popped.
  Proof.
    intros Hpath Ha Hin Hnulled.
    destruct (action_holds valid _ _ _ (top_is_known _ Hpath) Ha Hin) as (Hp & Hprefix & _).
    destruct (prefix_is_on_stack _ _ _ Hpath Hprefix) as (_ & Hrest & Hedge & Hpopped).
    destruct (split_at_length popped stk) as [E1 E2]. rewrite E1 in Hpopped. rewrite E2 in Hrest, Hedge.
    destruct (nulled_sound valid _ _ _ Hp Hnulled) as [Hderives Hyield].
    repeat split; auto.
    - apply (production_holds valid p Hp).
    - constructor; [assumption |]. rewrite <- (firstn_skipn (length popped) (rhs G p)). now apply Forall2_app.
    - simpl. now rewrite flat_map_app, Hyield, app_nil_r.
  Qed.

  Lemma goto_is_sound stk a : is_path stk -> a < terminals G -> forall units A t,
    skipped M (top stk) A a = units -> A < nonterminals G -> is_some (edge C (top stk) (NT A)) = true ->
    derives G (NT A) t -> exists s, goto M (top stk) A a = Some s /\ is_path ((s, wrap units t) :: stk).
  Proof.
    intros Hpath Ha. induction units as [| p units IH]; intros A t Hunits HA Hedge Ht;
      apply is_some_spec in Hedge as [s Hedge];
      pose proof (goto_holds valid _ _ _ _ (top_is_known _ Hpath) HA Ha Hedge) as H; rewrite Hunits in H.
    - exists s. split; [assumption |]. apply path_cons with (NT A); auto. now apply N.ltb_lt.
    - destruct H as (Hp & Hrhs & _ & Hnext & Hrest & ->). apply IH; auto.
      + apply (production_holds valid p Hp).
      + constructor; [assumption |]. rewrite Hrhs. auto.
  Qed.

  Lemma push_is_sound stk A t a : is_path stk -> a < terminals G -> A < nonterminals G ->
    is_some (edge C (top stk) (NT A)) = true -> derives G (NT A) t ->
    exists pushed, push M stk A t a = Some pushed /\ is_path pushed /\ consumed pushed = consumed stk ++ yield t.
  Proof.
    intros Hpath Ha HA Hedge Ht. destruct (goto_is_sound stk a Hpath Ha _ A t eq_refl HA Hedge Ht) as (s & Hgoto & H).
    unfold push. rewrite Hgoto. eexists. repeat split; [assumption |]. now rewrite consumed_cons, yield_wrap.
  Qed.

  (** It holds of every configuration of a run on [whole]. *)
  Definition invariant (whole : list terminal) (c : configuration) : Prop :=
    is_path (fst c) /\ is_input G (snd c) /\ consumed (fst c) ++ snd c = whole.

  Lemma invariant_at_first whole : is_input G whole -> invariant whole ([], whole).
  Proof. repeat split; [constructor | assumption]. Qed.

  Lemma shift_keeps_invariant whole stk a input s : invariant whole (stk, a :: input) ->
    In (Shift s) (actions M (top stk) a) -> invariant whole ((s, Leaf a) :: stk, input).
  Proof.
    intros (Hpath & Hinput & <-) Hin. simpl in *. inversion_clear Hinput as [| ? ? [_ Ha] Hrest].
    destruct (action_holds valid _ _ _ (top_is_known _ Hpath) Ha Hin) as [_ Hedge]. repeat split; simpl; auto.
    - apply path_cons with (T a); auto; [now apply N.ltb_lt | constructor].
    - now rewrite consumed_cons, <- app_assoc.
  Qed.

  Lemma reduction_keeps_invariant whole popped stk input p nulled pushed : invariant whole (popped ++ stk, input) ->
    In (Reduce p (length popped)) (actions M (top (popped ++ stk)) (next input)) ->
    Forall2 (empty G (empties M)) (skipn (length popped) (rhs G p)) nulled ->
    push M stk (lhs G p) (Node p (trees popped ++ nulled)) (next input) = Some pushed ->
      invariant whole (pushed, input).
  Proof.
    intros (Hpath & Hinput & <-) Hin Hnulled Hpush. cbn [fst snd] in *. pose proof (next_is_known valid _ Hinput) as Ha.
    destruct (reduction_is_sound _ _ _ _ _ Hpath Ha Hin Hnulled) as (Hrest & HA & Hedge & Ht & Hyield).
    destruct (push_is_sound _ _ _ _ Hrest Ha HA Hedge Ht) as (other & E & Hpushed & Hconsumed).
    rewrite Hpush in E. inversion E. subst other. repeat split; auto. cbn [fst snd].
    now rewrite Hconsumed, Hyield, consumed_app.
  Qed.

  Lemma step_keeps_invariant whole c c' : step G M c c' -> invariant whole c -> invariant whole c'.
  Proof. destruct 1; eauto using shift_keeps_invariant, reduction_keeps_invariant. Qed.

  Lemma acceptance_is_sound whole stk input : invariant whole (stk, input) ->
    In Accept (actions M (top stk) (next input)) ->
    exists s t, stk = [(s, t)] /\ input = [] /\ parse_tree G whole t.
  Proof.
    intros (Hpath & Hinput & <-) Hin. cbn [fst snd] in *.
    destruct (action_holds valid _ _ _ (top_is_known _ Hpath) (next_is_known valid _ Hinput) Hin) as [Hend Hfinal].
    assert (input = []) as -> by (destruct Hinput; [reflexivity | simpl in Hend; lia]).
    destruct (start_holds valid) as (_ & Hfirst & Hstart & _ & Hstart_edge & _). apply N.ltb_lt in Hstart.
    destruct (edge_holds valid 0 (NT (start G)) _ Hfirst Hstart Hstart_edge) as (Hpositive & _).
    destruct Hpath as [| s t stk X Hpath HX Hedge Ht]; simpl in Hfinal; [lia |].
    destruct (edge_holds valid _ _ _ (top_is_known _ Hpath) HX Hedge) as (_ & H & _).
    destruct (H Hfinal) as [Hbottom ->].
    destruct Hpath as [| s' t' stk Y Hpath HY Hedge' _].
    - exists s, t. repeat split; [assumption |]. now rewrite consumed_cons, app_nil_r.
    - destruct (edge_holds valid _ _ _ (top_is_known _ Hpath) HY Hedge') as (Hbound & _). simpl in Hbottom. lia.
  Qed.

  Lemma runs_are_sound whole c t : accepts G M c t -> invariant whole c -> parse_tree G whole t.
  Proof.
    induction 1 as [s t stk input Hin |]; intros Hinvariant; [| eauto using step_keeps_invariant].
    destruct (acceptance_is_sound _ _ _ Hinvariant Hin) as (? & ? & E & _ & Htree). now inversion E.
  Qed.

  Lemma runs_keep_invariant whole c : is_input G whole -> reaches G M whole c -> invariant whole c.
  Proof. intros H. induction 1; eauto using invariant_at_first, step_keeps_invariant. Qed.

  Lemma actions_are_possible whole stk input act : invariant whole (stk, input) ->
    In act (actions M (top stk) (next input)) -> is_possible G M (stk, input) act.
  Proof.
    intros Hinvariant Hin. pose proof Hinvariant as (Hpath & Hinput & _). cbn [fst snd] in *.
    pose proof (next_is_known valid _ Hinput) as Ha.
    pose proof (action_holds valid _ _ _ (top_is_known _ Hpath) Ha Hin) as H. destruct act as [s | p n |]; simpl.
    - destruct H as [Hnot_end Hedge]. split; [intros ->; simpl in Hnot_end; lia |]. apply N.ltb_lt in Ha.
      apply (edge_holds valid _ (T _) _ (top_is_known _ Hpath) Ha Hedge).
    - destruct H as (Hp & Hprefix & Hnullable & _).
      destruct (prefix_is_on_stack _ _ _ Hpath Hprefix) as (Hlength & Hrest & Hedge & Hpopped).
      destruct (nulled_exist valid _ _ Hp Hnullable) as [nulled Hnulled]. repeat split; eauto.
      destruct (goto_is_sound _ _ Hrest Ha _ (lhs G p) (Node p (trees (firstn n stk) ++ nulled)) eq_refl)
        as (s & Hgoto & Hpushed).
      + apply (production_holds valid p Hp).
      + assumption.
      + constructor; [assumption |]. rewrite <- (firstn_skipn n (rhs G p)).
        apply Forall2_app; [assumption | now apply (nulled_sound valid)].
      + exists s. split; [assumption | exact (top_is_known _ Hpushed)].
    - destruct (acceptance_is_sound _ _ _ Hinvariant Hin) as (? & ? & -> & -> & _). auto.
  Qed.
End Soundness.
