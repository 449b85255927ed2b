#pragma once

#include <deque>

#include "support/random/dice.hpp"
#include "support/random_game.hpp"

namespace gdlz::test {

// A set of values.
struct Domain {
  enum Kind { integers, symbols, mixed };

  Kind kind = integers;
  std::string set;  // as GDLZ writes it
  Texts values;     // of a wide range, only some
  int low = 0;      // with `step` and `size`, integers that are surely in the set
  int step = 1;
  int size = 1;

  int high() const { return low + (size - 1) * step; }
};

// The parameters of a family.
struct Shape {
  enum Form {
    product,   // each column by itself
    triangle,  // `i in side, j in 1..i`
    pairs,     // `(dx, dy) in offsets`
  };

  Form form = product;
  std::vector<const Domain*> columns;
  std::vector<Texts> instances = {{}};
};

// A prop, a var, an action or a define.
struct Family {
  std::string name;
  const Shape* shape = nullptr;
  const Domain* values = nullptr;  // none for a formula or an action
  // A range that depends on the first index, which `$` stands for. It includes `values`.
  std::string own_range;
  double cost = 1;    // how many ground cases the expansion may make of one use
  bool total = true;  // never undefined for arguments in its sets
};

// What a random game declares. The first variable is the clock, which ends every play.
class Signature {
 public:
  Signature(Dice& dice, const RandomGameOptions& wishes);
  Signature(const Signature&) = delete;

  std::string fresh_name();
  const Shape* random_shape(std::size_t max_instances);

  const RandomGameOptions options;
  Domain side, signs, agents, colours, marks;
  const Domain* bounds = nullptr;
  const Domain* unbounded = nullptr;  // stands for the range of a variable that has none
  std::vector<Family> variables, propositions, actions;
  bool take_turns = false;  // then the second variable is the mover
  int steps = 0;
  Texts declarations;  // of the constants and the sets

 private:
  void make_sets();
  void make_shapes();
  void make_actions();
  void make_variables();
  const Domain* range(int low, int step, int size);
  const Domain* random_range();

  Dice& dice_;
  std::deque<Domain> ranges_;
  std::deque<Shape> shapes_;
  Texts odd_names_;
  int names_made_ = 0;
};

}  // namespace gdlz::test
