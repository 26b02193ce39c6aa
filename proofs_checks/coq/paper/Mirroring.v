(** Times and weights are symmetric. *)
From Schedproof Require Export Orders.

Lemma in_mirror I a b : In (a, b) (precedences (mirror I)) <-> In (b, a) (precedences I).
Proof. simpl. rewrite in_map_iff. split; [now intros ([] & [= <- <-] & ?) | now exists (b, a)]. Qed.

Lemma mirror_twice I : mirror (mirror I) = I.
Proof.
  destruct I. unfold mirror. simpl. f_equal. rewrite map_map.
  erewrite map_ext; [apply map_id | now intros []].
Qed.

Lemma mirror_well_formed I : well_formed I -> well_formed (mirror I).
Proof.
  intros (? & nonneg & arcs). split; [easy | split].
  - intros. now apply and_comm, nonneg.
  - now intros a b ?%in_mirror%arcs.
Qed.

Lemma reversed_order I order : is_order I order -> is_order (mirror I) (rev order).
Proof. unfold is_order. now rewrite <- Permutation_rev. Qed.

Lemma mirror_cost I order s : is_order I order -> cost (mirror I) s (rev order) == cost I s order.
Proof.
  intros all. rewrite (cost_by_pairs all), (cost_by_pairs (reversed_order _ _ all)), total_exchange.
  pose proof (fun j => place_reversed order j (order_distinct all)) as reversed.
  apply total_ext. intros i ?%in_jobs%(in_order all)%reversed.
  apply total_ext. intros j ?%in_jobs%(in_order all)%reversed. simpl. compare_places; lia || ring.
Qed.

Lemma mirror_worst I order : is_order I order -> worst (mirror I) (rev order) == worst I order.
Proof. intros. rewrite !worst_is_greatest. apply greatest_ext. intros. now apply mirror_cost. Qed.

Theorem symmetry_holds : Paper.symmetry.
Proof.
  intros I order (_ & _ & arcs) [all kept]. split; [split | intros; now apply mirror_cost].
  - now apply (reversed_order I).
  - intros a b arc%(proj1 (in_mirror I a b)).
    pose proof (fun j => place_reversed order j (order_distinct all)) as reversed.
    destruct (arcs _ _ arc) as [?%(in_order all)%reversed ?%(in_order all)%reversed]. apply kept in arc. lia.
Qed.

Lemma mirror_optimum I x : precedences I = [] -> is_optimum I x -> is_optimum (mirror I) x.
Proof.
  intros none (best & [[all _] least] & same). exists (rev best). split; [split | now rewrite mirror_worst].
  - apply unconstrained; [simpl; now rewrite none | now apply reversed_order].
  - intros other [all_other%(reversed_order (mirror I)) _].
    change (worst (mirror I) (rev best) <= worst (mirror I) other).
    rewrite <- (rev_involutive other), !mirror_worst by easy. now apply least, unconstrained.
Qed.
