#include "gdl/packed_rules.hpp"

#include <algorithm>

namespace gdlz::gdl {
namespace {

constexpr std::size_t words_before_body = 2;

// Seven bits to a byte, lowest first.
void put_number(std::vector<std::uint8_t>& bytes, std::uint32_t number) {
  for (; number >= 0x80; number >>= 7) bytes.push_back(number | 0x80);
  bytes.push_back(number);
}

std::uint32_t take_number(const std::uint8_t*& at) {
  std::uint32_t number = 0;
  for (int shift = 0;; shift += 7) {
    number |= static_cast<std::uint32_t>(*at & 0x7f) << shift;
    if (*at++ < 0x80) return number;
  }
}

// Keeps small negative differences short.
std::uint32_t zigzag(std::uint32_t difference) { return (difference << 1) ^ -(difference >> 31); }
std::uint32_t unzigzag(std::uint32_t number) { return (number >> 1) ^ -(number & 1); }

}  // namespace

void PackedRules::add(const Terms& terms, const Rule& rule) {
  Stream& stream = streams_[std::min<TermId>(terms.functor(rule.head), keyword::count)];
  const std::size_t length = words_before_body + rule.body.size();
  bool same_run = stream.words.size() == length;
  stream.words.resize(length);
  stream.differences.resize(length);
  std::size_t at = 0;
  const auto store = [&](std::uint32_t word) {
    const std::uint32_t difference = word - stream.words[at];
    same_run &= difference == stream.differences[at];
    stream.words[at] = word;
    stream.differences[at++] = difference;
  };
  store(rule.origin);
  store(rule.head);
  for (const Literal& literal : rule.body) store(literal.atom * 2 + literal.negated);

  if (!same_run) {
    if (stream.run > 0) put_number(stream.bytes, stream.run);
    put_number(stream.bytes, rule.body.size());
    for (const std::uint32_t step : stream.differences) put_number(stream.bytes, zigzag(step));
    stream.run = 0;
  }
  ++stream.run;
  ++size_;
}

void PackedRules::for_each(TermId head, const Visit& visit) const {
  const Stream& stream = streams_[head];
  const std::uint8_t* at = stream.bytes.data();
  const std::uint8_t* const end = at + stream.bytes.size();
  std::vector<std::uint32_t> words;
  std::vector<std::uint32_t> differences;
  Rule rule;
  while (at != end) {
    rule.body.resize(take_number(at));
    words.resize(words_before_body + rule.body.size());
    differences.resize(words.size());
    for (std::uint32_t& difference : differences) difference = unzigzag(take_number(at));
    for (std::uint32_t run = at == end ? stream.run : take_number(at); run > 0; --run) {
      rule.origin = words[0] += differences[0];
      rule.head = words[1] += differences[1];
      for (std::size_t i = words_before_body; i < words.size(); ++i) {
        words[i] += differences[i];
        rule.body[i - words_before_body] = {words[i] / 2, words[i] % 2 == 1};
      }
      visit(rule);
    }
  }
}

void PackedRules::for_each(const Visit& visit) const {
  for (TermId head = 0; head < streams_.size(); ++head) for_each(head, visit);
}

}  // namespace gdlz::gdl
