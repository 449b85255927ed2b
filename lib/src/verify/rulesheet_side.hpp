#pragma once

#include <optional>

#include "gdl/machine.hpp"
#include "verify/side.hpp"

namespace gdlz::verify {

// A rulesheet, run by the GDL evaluator.
class RulesheetSide final : public Side {
 public:
  // Throws Error if the program has no role, or no meaning.
  RulesheetSide(gdl::Program program, const Limits& limits);

  std::size_t roles() const override { return machine_.roles().size(); }
  std::string role_name(std::size_t role) const override { return role_names_[role]; }
  bool is_chance(std::size_t role) const override;
  void append_initial(std::string& state) override;
  void enter(std::string_view state) override;
  bool terminal() override { return machine_.terminal(); }
  std::vector<std::string> goals(std::size_t role) override;
  std::size_t list_moves(std::size_t role) override;
  void append_next(const Choice& choice, std::string& state) override;
  void append_views(const Choice& choice, std::vector<std::string>& views) override;

  bool has_percepts() const { return machine_.defines(gdl::keyword::sees, 2); }
  // By role.
  std::vector<std::vector<gdl::TermId>> percepts(const Choice& choice);
  const gdl::State& state() const { return state_; }
  // Those that `list_moves` found.
  std::span<const gdl::TermId> moves(std::size_t role) const { return moves_[role]; }
  std::string text(gdl::TermId term);  // in the rulesheet's syntax
  // A fluent of the state that `base` lacks, or a listed move that `input` lacks. A rulesheet may
  // do without either list, unless they are `required`.
  std::optional<std::string> find_unlisted(bool required);
  const gdl::Machine& machine() const { return machine_; }
  gdl::Machine& machine() { return machine_; }

 private:
  const std::vector<gdl::TermId>& joint_move(const Choice& choice);

  SourcePtr source_;
  gdl::Syntax syntax_;
  gdl::Machine machine_;
  std::vector<std::string> role_names_;
  gdl::State state_;
  std::vector<std::vector<gdl::TermId>> moves_;
  std::vector<gdl::TermId> joint_;
};

}  // namespace gdlz::verify
