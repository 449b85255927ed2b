#include "gdl/packed_rules.hpp"

#include <algorithm>

#include "gdl/varint.hpp"

namespace gdlz::gdl {
namespace {

constexpr std::size_t words_before_body = 2;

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
  const char* at = stream.bytes.data();
  const char* const end = at + stream.bytes.size();
  std::vector<std::uint32_t> words;
  std::vector<std::uint32_t> differences;
  Rule rule;
  while (at != end) {
    rule.body.resize(take_number(at));
    words.resize(words_before_body + rule.body.size());
    differences.resize(words.size());
    for (std::uint32_t& difference : differences)
      difference = unzigzag<std::uint32_t>(take_number(at));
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
