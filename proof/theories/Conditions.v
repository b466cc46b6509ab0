(** What the validator's yes means, condition by condition. *)

From Cforest Require Export Basics.
Local Open Scope N_scope.

Section Conditions.
  Context {G : grammar} {M : table} {C : certificate} (valid : validate G M C = true).

  Lemma production_holds p : has G p = true ->
    lhs G p < nonterminals G /\ (forall X, In X (rhs G p) -> is_known G X = true)
    /\ subset (first_of M C (rhs G p) 0) (first C (lhs G p)) = true
    /\ (forallb (is_nullable M) (rhs G p) = true -> In p (empties M (lhs G p))).
  Proof.
    intros Hp. assert (H : check_productions G M C = true) by (unfold validate in valid; now reflect).
    unfold has in Hp. apply andb_prop in Hp as [Hbound Hactive]. apply N.ltb_lt in Hbound.
    pose proof (all_below_spec _ _ H p Hbound) as Hcheck. cbv beta in Hcheck. rewrite Hactive in Hcheck.
    unfold check_production in Hcheck. simpl in Hcheck. apply andb_prop in Hcheck as [Hcheck Hempty]. reflect.
    repeat split; eauto using forallb_in.
    intros Hnullable. rewrite Hnullable in Hempty. apply existsb_exists in Hempty as (q & Hin & E). reflect. now subst.
  Qed.

  Lemma empty_holds A p : A < nonterminals G -> In p (empties M A) ->
    has G p = true /\ lhs G p = A
    /\ forall X, In X (rhs G p) -> exists B, X = NT B /\ is_nullable M X = true /\ rank C B < rank C A.
  Proof.
    intros HA Hp. assert (H : check_empties G M C = true) by (unfold validate in valid; now reflect).
    pose proof (forallb_in _ _ _ (all_below_spec _ _ H A HA) Hp) as Hcheck.
    unfold check_empty in Hcheck. apply andb_prop in Hcheck as [Hcheck Hbelow]. reflect. repeat split; auto.
    intros X HX. pose proof (forallb_in _ _ _ Hbelow HX) as E. destruct X as [a | B]; [discriminate |].
    unfold is_below in E. reflect. eauto.
  Qed.

  Lemma start_holds :
    END < terminals G /\ 0 < states M /\ start G < nonterminals G /\ kernel C 0 = []
    /\ edge C 0 (NT (start G)) = Some (final C) /\ N.testbit (entry C 0 (start G)) END = true
    /\ In Accept (actions M (final C) END).
  Proof.
    assert (H : check_start G M C = true) by (unfold validate in valid; now reflect).
    unfold check_start, is_known in H. reflect. repeat split; assumption.
  Qed.

  Lemma state_holds s : s < states M ->
    check_edges G M C s = true /\ check_cells G M C s = true /\ check_gotos G M C s = true
      /\ check_items G M C s = true.
  Proof.
    intros Hs. assert (H : all_below (states M) (check_state G M C) = true) by (unfold validate in valid; now reflect).
    pose proof (all_below_spec _ _ H s Hs) as Hcheck. unfold check_state in Hcheck. reflect. auto.
  Qed.

  Lemma edge_holds s X s' : s < states M -> is_known G X = true -> edge C s X = Some s' ->
    0 < s' < states M /\ (s' = final C -> s = 0 /\ X = NT (start G))
    /\ forall p n, has_prefix G C s' p (S n) = true -> has_prefix G C s p n = true /\ nth_error (rhs G p) n = Some X.
  Proof.
    intros Hs HX Hedge. destruct (state_holds s Hs) as (H & _). apply andb_prop in H as [Hterminals Hnonterminals].
    assert (H : check_edge G M C s X = true).
    { destruct X; simpl in HX; reflect;
        [exact (all_below_spec _ _ Hterminals _ HX) | exact (all_below_spec _ _ Hnonterminals _ HX)]. }
    unfold check_edge in H. rewrite Hedge in H. apply andb_prop in H as [H Hfinal]. apply andb_prop in H as [H Hpast].
    reflect. split; [auto | split].
    - intros E. apply N.eqb_eq in E. rewrite E in Hfinal. simpl in Hfinal. reflect. auto.
    - intros p n Hprefix. apply existsb_exists in Hprefix as ([q m] & Hin & E). simpl fst in E. simpl snd in E.
      reflect. subst q m. pose proof (forallb_in _ _ _ Hpast Hin) as E. simpl in E.
      destruct (nth_error (rhs G p) n); reflect; [now subst | discriminate].
  Qed.

  Lemma action_holds s a act : s < states M -> a < terminals G -> In act (actions M s a) ->
    match act with
    | Shift s' => END < a /\ edge C s (T a) = Some s'
    | Reduce p n =>
        has G p = true /\ has_prefix G C s p n = true
        /\ forallb (is_nullable M) (skipn n (rhs G p)) = true /\ has_item C s p n a = true
    | Accept => a = END /\ s = final C
    end.
  Proof.
    intros Hs Ha Hin. destruct (state_holds s Hs) as (_ & H & _).
    pose proof (all_below_spec _ _ H a Ha) as Hcell. apply andb_prop in Hcell as [Hcell _].
    pose proof (forallb_in _ _ _ Hcell Hin) as E. destruct act as [s' | p n |]; unfold check_action in E.
    - reflect. auto.
    - apply andb_prop in E as [E Hitem]. apply andb_prop in E as [E Hreduced]. reflect. repeat split; auto.
      unfold is_reduced in Hreduced. destruct (right_nulled M); [assumption |]. reflect. now rewrite Hreduced.
    - reflect. auto.
  Qed.

  Lemma goto_holds s A s' a : s < states M -> A < nonterminals G -> a < terminals G -> edge C s (NT A) = Some s' ->
    match skipped M s A a with
    | [] => goto M s A a = Some s'
    | p :: rest =>
        has G p = true /\ rhs G p = [NT A] /\ actions M s' a = [Reduce p 1]
        /\ is_some (edge C s (NT (lhs G p))) = true
        /\ skipped M s (lhs G p) a = rest /\ goto M s A a = goto M s (lhs G p) a
    end.
  Proof.
    intros Hs HA Ha Hedge. destruct (state_holds s Hs) as (_ & _ & H & _).
    pose proof (all_below_spec _ _ H A HA) as E. cbv beta in E. rewrite Hedge in E.
    pose proof (all_below_spec _ _ E a Ha) as Hgoto. unfold check_goto in Hgoto.
    destruct (skipped M s A a); reflect; repeat split; assumption.
  Qed.

  Lemma items_hold s p : s < states M -> has G p = true -> check_items_of G M C s p = true.
  Proof.
    intros Hs Hp. destruct (state_holds s Hs) as (_ & _ & _ & H).
    apply andb_prop in Hp as [Hbound Hactive]. apply N.ltb_lt in Hbound.
    pose proof (all_below_spec _ _ H p Hbound) as E. cbv beta in E. now rewrite Hactive in E.
  Qed.

  Lemma has_one_item s p dot lookaheads a :
    has_items C s p dot lookaheads = true -> N.testbit lookaheads a = true -> has_item C s p dot a = true.
  Proof.
    intros H Ha. apply existsb_exists in H as (item & Hin & E). apply andb_prop in E as [Edot Esubset].
    apply existsb_exists. exists item. split; [assumption |]. apply andb_true_intro. eauto using subset_spec.
  Qed.

  Lemma closure_holds s p s' a : s < states M -> has G p = true -> edge C s (NT (lhs G p)) = Some s' ->
    N.testbit (entry C s (lhs G p)) a = true -> has_item C s p 0 a = true.
  Proof.
    intros Hs Hp Hedge Ha. pose proof (items_hold s p Hs Hp) as H. apply andb_prop in H as [H _].
    rewrite Hedge in H. exact (has_one_item _ _ _ _ _ H Ha).
  Qed.

  Lemma item_holds s p dot a : s < states M -> has G p = true -> has_item C s p dot a = true ->
    exists lookaheads, N.testbit lookaheads a = true
      /\ check_advance G M C s p dot lookaheads = true /\ check_reduction G M s p dot lookaheads = true.
  Proof.
    intros Hs Hp Hitem. pose proof (items_hold s p Hs Hp) as H. apply andb_prop in H as [_ H].
    apply existsb_exists in Hitem as (item & Hin & E). pose proof (forallb_in _ _ _ H Hin) as Hcheck.
    cbv beta in Hcheck.
    reflect. subst dot. eauto.
  Qed.

  Definition offers (s : state) (a : terminal) (act : action) : Prop :=
    In act (actions M s a) \/ In act (left_out M s a).

  Lemma is_offered_spec s a act : is_offered M s a act = true -> offers s a act.
  Proof. intros H. apply orb_prop in H as [H | H]; reflect; [now left | now right]. Qed.

  Lemma reduction_holds s p dot a : s < states M -> a < terminals G -> has G p = true ->
    has_item C s p dot a = true -> is_reduced M (skipn dot (rhs G p)) = true -> offers s a (Reduce p dot).
  Proof.
    intros Hs Ha Hp Hitem Hreduced. destruct (item_holds s p dot a Hs Hp Hitem) as (lookaheads & Hbit & _ & H).
    unfold check_reduction in H. rewrite Hreduced in H. pose proof (all_below_spec _ _ H a Ha) as E. cbv beta in E.
    rewrite Hbit, orb_false_r in E. now apply is_offered_spec.
  Qed.

  (** The state [s] can start [X], with [a] after it, and then goes to [s']. *)
  Definition is_ready (s : state) (X : symbol) (s' : state) (a : terminal) : Prop :=
    match X with T b => offers s b (Shift s') | NT A => N.testbit (entry C s A) a = true end.

  Lemma advance_holds s p dot a X rest : s < states M -> has G p = true -> has_item C s p dot a = true ->
    skipn dot (rhs G p) = X :: rest ->
    exists s' lookaheads, edge C s X = Some s' /\ has_item C s' p (S dot) a = true /\ N.testbit lookaheads a = true
      /\ forall b, N.testbit (first_of M C rest lookaheads) b = true -> is_ready s X s' b.
  Proof.
    intros Hs Hp Hitem Hrest. destruct (item_holds s p dot a Hs Hp Hitem) as (lookaheads & Hbit & H & _).
    unfold check_advance in H. rewrite Hrest in H. destruct (edge C s X) as [s' |]; [| discriminate].
    apply andb_prop in H as [Hnext Hready]. exists s', lookaheads. repeat split; eauto using has_one_item.
    intros b Hb. destruct X; [now apply is_offered_spec | exact (subset_spec _ _ _ Hready Hb)].
  Qed.

  Lemma next_is_known input : is_input G input -> next input < terminals G.
  Proof. destruct 1; [apply start_holds | simpl; lia]. Qed.
End Conditions.
