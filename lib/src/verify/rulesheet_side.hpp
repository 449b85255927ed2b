#pragma once

#include "gdl/machine.hpp"
#include "verify/side.hpp"

namespace gdlz::verify {

// A KIF rulesheet, run by the GDL evaluator.
class RulesheetSide final : public Side {
 public:
  // Throws Error if the text is no rulesheet, or has no role.
  RulesheetSide(const SourcePtr& rulesheet, const Limits& limits);

  std::size_t roles() const override { return machine_.roles().size(); }
  std::string role_name(std::size_t role) const override { return role_names_[role]; }
  void append_initial(std::string& state) override;
  void enter(std::string_view state) override;
  bool terminal() override { return machine_.terminal(); }
  std::vector<std::string> goals(std::size_t role) override;
  std::size_t list_moves(std::size_t role) override;
  void append_next(const Choice& choice, std::string& state) override;

  // Those that `list_moves` found.
  std::span<const gdl::TermId> moves(std::size_t role) const { return moves_[role]; }
  const gdl::State& fluents() const { return state_; }
  gdl::Machine& machine() { return machine_; }

 private:
  gdl::Machine machine_;
  std::vector<std::string> role_names_;
  gdl::State state_;
  std::vector<std::vector<gdl::TermId>> moves_;
  std::vector<gdl::TermId> joint_;
};

}  // namespace gdlz::verify
