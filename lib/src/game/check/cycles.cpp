#include "game/check/cycles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "game/check/winners.hpp"
#include "source/messages.hpp"

namespace gdlz::game::check {
namespace {

// Its vertices are `terminal`, `wins`, each action's `legal`, each definition, and then each
// expression of a clause, since many clauses may share one.
class Dependencies {
 public:
  using Labels = std::map<std::uint32_t, std::string>;

  // `labels` name definitions that the author did not write.
  explicit Dependencies(Context& context, Labels labels = {})
      : context_(context),
        game_(context.game),
        labels_(std::move(labels)),
        vertices_(first_definition() + game_.definitions.size()) {
    for (std::size_t id = 0; id < game_.definitions.size(); ++id) {
      add_readings(first_definition() + id, *game_.definitions[id].body);
    }
    for (const Clause& clause : game_.clauses) {
      if (clause.kind > Clause::Kind::wins) continue;
      std::size_t head = clause.kind == Clause::Kind::wins ? wins : terminal;
      if (clause.kind == Clause::Kind::legal) head = first_action + clause.id;
      for (const ExprPtr& condition : clause.conditions) add_part(head, *condition);
      for (const ExprPtr& arg : clause.args) add_part(head, *arg);
    }
  }

  bool wins_reads_wins() const {
    std::vector<bool> seen(vertices_.size());
    std::vector<std::size_t> pending{wins};
    while (!pending.empty() && !seen[wins]) {
      const Vertex& vertex = vertices_[pending.back()];
      pending.pop_back();
      for (const Edge& edge : vertex.edges) {
        if (!seen[edge.to]) pending.push_back(edge.to);
        seen[edge.to] = true;
      }
    }
    return seen[wins];
  }

  // Depth first, with a stack of its own.
  void search() {
    for (std::size_t start = 0; start < first_definition(); ++start) {
      if (vertices_[start].state == Vertex::unseen) enter(start);
      while (!path_.empty()) step();
    }
  }

 private:
  static constexpr std::size_t terminal = 0;
  static constexpr std::size_t wins = 1;
  static constexpr std::size_t first_action = 2;

  struct Edge {
    std::size_t to;
    Span span;
  };
  struct Vertex {
    enum State { unseen, open, done } state = unseen;
    std::vector<Edge> edges;
    std::size_t followed = 0;
    std::uint64_t depth = 0;
  };

  std::size_t first_definition() const { return first_action + game_.actions.size(); }

  void add_part(std::size_t head, const Expr& part) {
    if (!part.reads.state) return;
    const auto [entry, is_new] = parts_.try_emplace(&part, vertices_.size());
    if (is_new) {
      vertices_.emplace_back();
      add_readings(entry->second, part);
    }
    vertices_[head].edges.push_back({entry->second, part.span});
  }

  void add_readings(std::size_t from, const Expr& expr) {
    if (!expr.reads.state) return;
    std::vector<Edge>& edges = vertices_[from].edges;
    if (expr.op == Op::terminal) edges.push_back({terminal, expr.span});
    if (expr.op == Op::wins) edges.push_back({wins, expr.span});
    if (expr.op == Op::legal) edges.push_back({first_action + expr.id, expr.span});
    if (expr.op == Op::call && first_definition() + expr.id != from)
      edges.push_back({first_definition() + expr.id, expr.span});
    for (const ExprPtr& arg : expr.args) add_readings(from, *arg);
  }

  void enter(std::size_t vertex) {
    vertices_[vertex].state = Vertex::open;
    path_.push_back(vertex);
  }

  void step() {
    Vertex& vertex = vertices_[path_.back()];
    if (vertex.followed == vertex.edges.size()) return leave(vertex);
    const Edge& edge = vertex.edges[vertex.followed++];
    if (vertices_[edge.to].state == Vertex::open) report(edge);
    if (vertices_[edge.to].state == Vertex::unseen) enter(edge.to);
  }

  void leave(Vertex& vertex) {
    vertex.state = Vertex::done;
    path_.pop_back();
    for (const Edge& edge : vertex.edges) {
      vertex.depth = std::max(vertex.depth, vertices_[edge.to].depth + 1);
      if (vertex.depth > context_.limits.max_nesting) {
        throw nesting_error(game_.source, edge.span, context_.limits);
      }
    }
  }

  void report(const Edge& closing) {
    std::vector<std::string> names;
    for (auto at = std::find(path_.begin(), path_.end(), closing.to); at != path_.end(); ++at) {
      if (std::string text = name(*at); !text.empty()) names.push_back(std::move(text));
    }
    context_.problems.error(
        closing.span, fmt::format("{} depends on itself", names[0]),
        fmt::format("{} needs {}; name what they share with 'define', and use that",
                    fmt::join(names, " needs "), names[0]));
  }

  std::string name(std::size_t vertex) const {
    if (vertex < first_action) return vertex == terminal ? "'terminal'" : "'wins'";
    if (vertex < first_definition()) {
      return fmt::format("'legal' of '{}'", game_.actions[vertex - first_action].name);
    }
    vertex -= first_definition();
    if (const auto label = labels_.find(vertex); label != labels_.end())
      return fmt::format("'{}'", label->second);
    return vertex < game_.definitions.size() ? fmt::format("'{}'", game_.definitions[vertex].name)
                                             : "";
  }

  Context& context_;
  const Game& game_;
  Labels labels_;
  std::vector<Vertex> vertices_;
  std::unordered_map<const Expr*, std::size_t> parts_;
  std::vector<std::size_t> path_;
};

}  // namespace

void check_cycles(Context& context) {
  Dependencies by_name(context);
  if (!by_name.wins_reads_wins()) return by_name.search();
  attempt([&] { Dependencies(context, separate_winners(context)).search(); });
}

}  // namespace gdlz::game::check
