#include "base/number_list.hpp"

#include "base/index_range.hpp"
#include "base/integers.hpp"

namespace zform::detail {

NumberList::NumberList(std::size_t size, Code code) : codes(size, code), slots_(16, kUnknown) {
  code_of(0);
}

NumberList::Code& NumberList::slot_of(const mpq_class& value) {
  std::uint64_t hash = sgn(value) < 0 ? 1 : 0;
  for (const mpz_srcptr part : {value.get_num_mpz_t(), value.get_den_mpz_t()}) {
    for (const std::size_t k : IndexRange{0, mpz_size(part)}) {
      hash = (hash + mpz_getlimbn(part, static_cast<mp_size_t>(k)) + 1) * 0x9E3779B97F4A7C15U;
      hash ^= hash >> 32U;
    }
  }
  for (;; ++hash) {
    Code& slot = slots_[hash & (slots_.size() - 1)];
    if (slot == kUnknown || numbers_[slot] == value) return slot;
  }
}

NumberList::Code NumberList::code_of(const mpq_class& value) {
  if (2 * numbers_.size() >= slots_.size()) {
    slots_.assign(4 * slots_.size(), kUnknown);
    for (Code code = 0; code < numbers_.size(); ++code) slot_of(numbers_[code]) = code;
  }
  Code& slot = slot_of(value);
  if (slot != kUnknown) return slot;
  numbers_.push_back(value);
  bits_ += static_cast<double>(bit_length(value.get_num()) + bit_length(value.get_den()));
  return slot = static_cast<Code>(numbers_.size() - 1);
}

// The negatives are as distinct as the numbers, so they get the same codes.
NumberList NumberList::times(int sign) const {
  NumberList result;
  for (const mpq_class& value : numbers_) result.code_of(sign * value);
  result.codes = codes;
  return result;
}

ValueList NumberList::published(int sign, int infinity) const {
  std::vector<Code> renamed(numbers_.size() + 1, kUnknown);
  ValueList list;
  list.places.reserve(size());
  Code used = 0;
  for (const Code code : codes) {
    Code& place = code == kInfinite ? renamed.back() : renamed[code];
    if (place == kUnknown) place = used++;
    list.places.push_back(place);
  }
  list.numbers.resize(used);
  for (Code code = 0; code < numbers_.size(); ++code) {
    if (renamed[code] == kUnknown) continue;
    mpq_class& value = list.numbers[renamed[code]].finite;
    value = numbers_[code];
    if (sign < 0) value = -value;
  }
  if (renamed.back() != kUnknown) list.numbers[renamed.back()].infinity = infinity;
  return list;
}

}  // namespace zform::detail
