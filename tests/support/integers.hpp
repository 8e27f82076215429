// Seeded integers of any length.
#pragma once

#include "base/integers.hpp"
#include "support/matrices.hpp"

namespace zform::testing {

using detail::Integers;

inline mpz_class random_integer(Random& random, int bits) {
  mpz_class value;
  for (int done = 0; done < bits; done += 64) value = (value << 64) + random();
  value >>= static_cast<unsigned>((64 - bits % 64) % 64);
  return random() % 2 == 0 ? value : mpz_class(-value);
}

inline Integers random_integers(Random& random, std::size_t count, int bits) {
  Integers values;
  while (values.size() < count) values.push_back(random_integer(random, bits));
  return values;
}

inline std::vector<const Integers*> pointers(const std::vector<Integers>& rows) {
  std::vector<const Integers*> result;
  result.reserve(rows.size());
  for (const Integers& row : rows) result.push_back(&row);
  return result;
}

}  // namespace zform::testing
