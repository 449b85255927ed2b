#include "encode/compact/passes/size.hpp"

namespace gdlz::encode::compact {

Size estimate_size(const Program& program) {
  constexpr double bytes_of_a_name = 9;
  constexpr double bytes_of_a_cell = 2.2;
  constexpr double bytes_of_an_argument = 5;
  const auto bytes_of = [&](const Literal& literal) {
    return bytes_of_a_name + bytes_of_an_argument * literal.args.size();
  };
  Size size;
  std::vector<double> calls(program.size(), 1);
  for (const RelationId id : program.in_use()) {
    const Relation& relation = program[id];
    if (relation.kind == RelationKind::table && relation.rows) {
      size.bytes +=
          relation.rows->size() * (bytes_of_a_name + bytes_of_a_cell * relation.rows->width());
    }
    for (const Rule& rule : relation.rules) {
      size.bytes += bytes_of_a_name + bytes_of(rule.head);
      for (const Literal& literal : rule.body) {
        size.bytes += bytes_of(literal);
        calls[id] += calls[literal.relation];
      }
    }
    if (is_asked(relation.kind)) size.calls += calls[id];
  }
  return size;
}

}  // namespace gdlz::encode::compact
