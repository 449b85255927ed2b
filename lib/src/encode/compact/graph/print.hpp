#pragma once

#include <functional>
#include <string>

#include "encode/compact/graph/node.hpp"

namespace gdlz::encode::compact {

// How constants and relations are written.
struct Spelling {
  std::function<std::string(Value)> value;
  std::function<std::string(RelationId)> relation;
};

// `relation(head) :- body.` in the notation of GDLZ. A read is written as a call. A large part that
// occurs twice is written once, after `where`.
std::string print(const Clause& clause, const Spelling& spelling);

}  // namespace gdlz::encode::compact
