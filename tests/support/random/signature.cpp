#include "support/random/signature.hpp"

#include <algorithm>
#include <cmath>

namespace gdlz::test {
namespace {

constexpr double max_plays = 3000;
constexpr int max_values_listed = 40;

Domain named_set(Domain::Kind kind, std::string name, Texts values) {
  const int size = static_cast<int>(values.size());
  return {.kind = kind, .set = std::move(name), .values = std::move(values), .size = size};
}

Shape product_of(const std::vector<const Domain*>& columns) {
  Shape shape{.columns = columns};
  for (const Domain* column : columns) {
    std::vector<Texts> longer;
    for (const Texts& instance : shape.instances) {
      for (const std::string& value : column->values) {
        longer.push_back(instance);
        longer.back().push_back(value);
      }
    }
    shape.instances = longer;
  }
  return shape;
}

}  // namespace

Signature::Signature(Dice& dice, const RandomGameOptions& wishes)
    : options(wishes),
      dice_(dice),
      // GDL's keywords, names that differ only in case, and letters that KIF does not have.
      odd_names_{"role", "init", "goal", "not",   "base", "input", "distinct", "or",
                 "Big",  "big",  "γ",    "größe", "_x",   "succ",  "Red"} {
  make_sets();
  make_shapes();
  make_actions();
  make_variables();
  for (int count = dice_.between(0, 3); count > 0; --count) {
    propositions.push_back({fresh_name(), random_shape(6)});
  }
}

std::string Signature::fresh_name() {
  if (odd_names_.empty() || !dice_.one_in(6)) return "f" + number(++names_made_);
  std::string name = dice_.pick(odd_names_);
  std::erase(odd_names_, name);
  return name;
}

const Shape* Signature::random_shape(std::size_t max_instances) {
  if (dice_.one_in(4)) return &shapes_.front();
  while (true) {
    const Shape& shape = shapes_[dice_.between(0, static_cast<int>(shapes_.size()) - 1)];
    if (shape.instances.size() <= max_instances) return &shape;
  }
}

void Signature::make_sets() {
  side = *range(1, 1, dice_.between(2, 3));
  side.set = "side";
  signs = *range(-1, 1, 3);
  Texts names = {"white", "black", "random"};
  names.resize(dice_.pick<int>({1, 2, 2, 2, 3}));
  agents = named_set(Domain::symbols, "agents", names);
  colours = named_set(Domain::symbols, "colours", {"red", "green"});
  marks = named_set(Domain::mixed, "marks", {"red", "blank", "1", "2"});
  declarations = {
      "const n = " + number(side.size),
      fill("const weights = [$, $, $]", {number(dice_.between(1, 5)), number(dice_.between(-4, 0)),
                                         number(dice_.between(-9, 9))}),
      "agents " + joined(names),
      "set side = 1..n",
      "set colours = {red, green}",
      "set marks = {red, blank, 1, 2}",
      "set offsets = {(1, 0), (0, 1), (-1, 1)}"};
  if (options.unbounded) {
    unbounded = range(0, 1, 12);
  } else if (dice_.one_in(2)) {
    const int low = dice_.between(-3, 1);
    range(low, 1, dice_.between(2, 6));
    declarations.push_back("bounds " + ranges_.back().set);
    ranges_.back().set = "bounds";
    bounds = &ranges_.back();
  }
}

void Signature::make_shapes() {
  shapes_ = {product_of({}),
             product_of({&side}),
             product_of({&side}),
             product_of({&agents}),
             product_of({&agents}),
             product_of({&colours}),
             product_of({&signs}),
             product_of({&marks}),
             product_of({&side, &agents}),
             product_of({&side, &side})};
  shapes_.push_back({Shape::pairs, {&signs, &signs}, {{"1", "0"}, {"0", "1"}, {"-1", "1"}}});
  Shape triangle = product_of({&side, &side});
  triangle.form = Shape::triangle;
  std::erase_if(triangle.instances, [](const Texts& pair) { return pair[1] > pair[0]; });
  shapes_.push_back(triangle);
}

// The wider the choice, the shorter the game.
void Signature::make_actions() {
  take_turns = agents.size > 1 && dice_.one_in(2);
  const int movers = take_turns ? 1 : agents.size;
  const std::size_t max_moves = movers == 1 ? 10 : movers == 2 ? 6 : 4;
  std::size_t moves = 1;
  for (int count = dice_.between(1, 3); count > 0 && moves < max_moves; --count) {
    actions.push_back({fresh_name(), random_shape(max_moves - moves)});
    moves += actions.back().shape->instances.size();
  }
  const double joint_moves = std::pow(static_cast<double>(moves), movers);
  while (steps < 5 && std::pow(joint_moves, steps + 1) <= max_plays) ++steps;
  steps = std::max(steps, 2) + 1;
  declarations.push_back("const steps = " + number(steps));
}

void Signature::make_variables() {
  variables.push_back({"clock", &shapes_.front(), range(0, 1, steps + 1)});
  if (take_turns) variables.push_back({"mover", &shapes_.front(), &agents});
  if (unbounded != nullptr) variables.push_back({fresh_name(), &shapes_.front(), unbounded});
  for (int count = dice_.between(1, 3); count > 0; --count) {
    Family variable = {fresh_name(), random_shape(4), random_range()};
    if (!variable.shape->columns.empty() && variable.shape->columns[0] == &side &&
        dice_.one_in(3)) {
      variable.values = range(-1, 1, 4);
      variable.own_range = "-1..2 * $";
    }
    variables.push_back(variable);
  }
  for (int count = dice_.between(0, 2); count > 0; --count) {
    variables.push_back(
        {fresh_name(), random_shape(3), dice_.pick<const Domain*>({&agents, &colours, &marks})});
  }
  for (Family& variable : variables) variable.cost = variable.values->size;
}

const Domain* Signature::range(int low, int step, int size) {
  Domain& domain = ranges_.emplace_back(Domain{.low = low, .step = step, .size = size});
  domain.set = fill("$..$", {number(low), number(domain.high())});
  if (step != 1) domain.set += " by " + number(step);
  for (int place = 0; place < std::min(size, max_values_listed); ++place) {
    const int index = size <= max_values_listed ? place : dice_.between(0, size - 1);
    domain.values.push_back(number(low + index * step));
  }
  return &domain;
}

const Domain* Signature::random_range() {
  if (bounds != nullptr && dice_.one_in(3)) return bounds;
  if (options.wide && !dice_.one_in(4)) {
    const int low = dice_.pick<int>({0, 0, 1, -400'000, -999, 70'000});
    const int step = dice_.pick<int>({1, 1, 1, 5});
    return range(low, step, dice_.pick<int>({1000, 10'001, 123'457, 800'001}));
  }
  const int low = dice_.pick<int>({0, 0, 0, 1, -1, -3, -12, 7});
  const int step = dice_.pick<int>({1, 1, 1, 1, 2, 5});
  range(low, step, dice_.one_in(4) ? dice_.between(9, 30) : dice_.between(1, 7));
  Domain& domain = ranges_.back();
  if (dice_.one_in(6)) {
    domain.values.insert(domain.values.begin(), number(domain.high() + 8));
    domain.set = fill("{$}", {joined(domain.values)});
  }
  return &domain;
}

}  // namespace gdlz::test
