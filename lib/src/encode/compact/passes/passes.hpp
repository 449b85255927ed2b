#pragma once

#include "encode/compact/datalog.hpp"

// Each pass keeps what holds in reachable states. ../pipeline.cpp has their order and purposes.
namespace gdlz::encode::compact {

void inline_helpers(Program& program, const Thresholds& thresholds);
void share_helpers(Program& program, const Thresholds& thresholds);
void find_reachable(Program& program, const Thresholds& thresholds);
void prune(Program& program, const Thresholds& thresholds);
void unfold_negations(Program& program, const Thresholds& thresholds);
void assume_legal(Program& program, const Thresholds& thresholds);
void bind_moves(Program& program, const Thresholds& thresholds);
void derive_heights(Program& program, const Thresholds& thresholds);
void pack_fluents(Program& program, const Thresholds& thresholds);
void restrict_lists(Program& program, const Thresholds& thresholds);
void fuse_tables(Program& program, const Thresholds& thresholds);
void split_rules(Program& program, const Thresholds& thresholds);
void separate_repeats(Program& program, const Thresholds& thresholds);
void trim_tables(Program& program, const Thresholds& thresholds);
void order_literals(Program& program, const Thresholds& thresholds);

}  // namespace gdlz::encode::compact
