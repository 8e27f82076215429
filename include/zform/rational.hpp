// Exact vectors and matrices.
#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "zform/export.hpp"

namespace zform {

/// Walks a list whose entries are made on demand, and so yields them by value.
template <class List, class Value>
class EntryIterator {
 public:
  using iterator_concept = std::random_access_iterator_tag;
  using iterator_category = std::random_access_iterator_tag;
  using value_type = Value;
  using difference_type = std::ptrdiff_t;
  using reference = Value;
  using pointer = void;

  EntryIterator() = default;
  EntryIterator(const List* list, difference_type place) : list_(list), place_(place) {}

  Value operator*() const { return (*list_)[static_cast<std::size_t>(place_)]; }
  Value operator[](difference_type steps) const { return *(*this + steps); }

  EntryIterator operator+(difference_type steps) const { return {list_, place_ + steps}; }
  friend EntryIterator operator+(difference_type steps, EntryIterator at) { return at + steps; }
  EntryIterator operator-(difference_type steps) const { return *this + -steps; }
  difference_type operator-(const EntryIterator& other) const { return place_ - other.place_; }
  EntryIterator& operator+=(difference_type steps) { return *this = *this + steps; }
  EntryIterator& operator-=(difference_type steps) { return *this += -steps; }
  EntryIterator& operator++() { return *this += 1; }
  EntryIterator& operator--() { return *this -= 1; }
  EntryIterator operator++(int) { return std::exchange(*this, *this + 1); }
  EntryIterator operator--(int) { return std::exchange(*this, *this - 1); }
  auto operator<=>(const EntryIterator&) const = default;

 private:
  const List* list_ = nullptr;
  difference_type place_ = 0;
};

/// Fractions over one positive denominator, which need not be the least. The entries of a solution
/// share a long denominator: this form stores it once, and reduces an entry only when asked.
///
/// A vector that is mostly zero may store its nonzeros alone. Every member works on both kinds, and
/// `nonzeros` visits either at the cost of what is stored.
class ZFORM_API RationalVector {
 public:
  struct Nonzero {
    std::size_t index;
    const mpz_class& numerator;
  };
  class Nonzeros;
  using value_type = mpq_class;
  using const_iterator = EntryIterator<RationalVector, mpq_class>;
  using iterator = const_iterator;

  RationalVector() = default;
  /// Throws Error if the denominator is zero.
  RationalVector(std::vector<mpz_class> numerators, mpz_class denominator);
  /// Costs one lcm an entry. Throws Error if a denominator is zero.
  explicit RationalVector(const std::vector<mpq_class>& entries);
  /// The vector with these numerators at these indices, and zeros elsewhere. Throws Error unless
  /// the indices rise, stay below `size` and are as many, or if the denominator is zero.
  static RationalVector sparse(std::size_t size, std::vector<std::size_t> indices,
                               std::vector<mpz_class> numerators, mpz_class denominator);

  [[nodiscard]] std::size_t size() const { return sparse_ ? sparse_size() : numerators_.size(); }
  /// All of them. A sparse vector writes out its zeros at the first call, and keeps them.
  [[nodiscard]] const std::vector<mpz_class>& numerators() const {
    return sparse_ ? written_out() : numerators_;
  }
  [[nodiscard]] const mpz_class& denominator() const { return denominator_; }
  /// One numerator, by binary search if need be. Throws Error if i is out of range.
  [[nodiscard]] const mpz_class& numerator(std::size_t i) const;
  /// By rising index, as in `for (const auto [index, numerator] : row.nonzeros())`. The vector must
  /// outlive the loop, so it cannot be a temporary.
  [[nodiscard]] Nonzeros nonzeros() const&;
  void nonzeros() const&& = delete;

  /// A copy of entry i, in lowest terms. Costs one gcd. Throws Error if i is out of range.
  [[nodiscard]] const mpq_class operator[](std::size_t i) const;
  /// It is a range of such copies.
  [[nodiscard]] iterator begin() const { return {this, 0}; }
  [[nodiscard]] iterator end() const { return {this, std::ssize(*this)}; }
  [[nodiscard]] bool empty() const { return size() == 0; }
  /// Every entry in lowest terms. Costs one long gcd, and one product an entry.
  [[nodiscard]] std::vector<mpq_class> entries() const;
  /// The same vector over its least denominator. Costs at most one gcd an entry.
  [[nodiscard]] RationalVector reduced() const;
  /// Equality of values, whatever the denominators.
  [[nodiscard]] bool operator==(const RationalVector& other) const;

 private:
  struct Sparse;
  [[nodiscard]] std::size_t sparse_size() const;
  [[nodiscard]] const std::vector<mpz_class>& written_out() const;

  /// Empty beside `sparse_`, which copies share.
  std::vector<mpz_class> numerators_;
  mpz_class denominator_ = 1;
  std::shared_ptr<const Sparse> sparse_;
};

class RationalVector::Nonzeros {
 public:
  class Iterator {
   public:
    Iterator(const Nonzeros& all, std::size_t place)
        : stored_(all.stored_), indices_(all.indices_), place_(place) {
      skip_zeros();
    }
    Nonzero operator*() const {
      return {indices_ != nullptr ? indices_[place_] : place_, (*stored_)[place_]};
    }
    Iterator& operator++() {
      ++place_;
      skip_zeros();
      return *this;
    }
    bool operator==(const Iterator& other) const { return place_ == other.place_; }

   private:
    void skip_zeros() {
      while (place_ < stored_->size() && sgn((*stored_)[place_]) == 0) ++place_;
    }

    const std::vector<mpz_class>* stored_;
    const std::size_t* indices_;
    std::size_t place_;
  };

  [[nodiscard]] Iterator begin() const { return {*this, 0}; }
  [[nodiscard]] Iterator end() const { return {*this, stored_->size()}; }
  /// At one pass over what is stored.
  [[nodiscard]] std::size_t count() const {
    std::size_t total = 0;
    for (const mpz_class& entry : *stored_) total += sgn(entry) != 0 ? 1 : 0;
    return total;
  }

 private:
  friend class RationalVector;
  Nonzeros(const std::vector<mpz_class>& stored, const std::size_t* indices)
      : stored_(&stored), indices_(indices) {}

  const std::vector<mpz_class>* stored_;
  /// Null if every entry is stored.
  const std::size_t* indices_;
};

/// A matrix in a result: its rows, each over its own denominator, and each dense or sparse.
using RationalMatrix = std::vector<RationalVector>;

ZFORM_API std::size_t count_nonzeros(const RationalMatrix& rows);

/// A dense matrix as a caller writes it: its rows, entry by entry.
using Rows = std::vector<std::vector<mpq_class>>;

/// Throws MemoryError if they will not fit.
ZFORM_API Rows to_rows(const RationalMatrix& matrix);
/// Throws Error if a denominator is zero.
ZFORM_API RationalMatrix to_matrix(const Rows& rows);

template <class Number>
concept ExactNumber = std::integral<Number> || std::same_as<Number, mpq_class>;

/// A fraction or an infinity, as the value of a state may be.
struct ZFORM_API ExtendedRational {
  /// It is 0 beside an infinity.
  mpq_class finite = 0;
  /// 1 for +∞, −1 for −∞, and otherwise 0.
  int infinity = 0;

  /// "33/70", "inf" or "-inf".
  [[nodiscard]] std::string text() const;
  /// Throws Error if it is infinite, where `finite` would give 0.
  operator mpq_class() const;

  bool operator==(const ExtendedRational&) const = default;
  std::strong_ordering operator<=>(const ExtendedRational& other) const {
    return infinity != other.infinity ? infinity <=> other.infinity
                                      : cmp(finite, other.finite) <=> 0;
  }
  /// With an integer or a fraction.
  template <ExactNumber Number>
  bool operator==(const Number& other) const {
    return infinity == 0 && finite == other;
  }
  template <ExactNumber Number>
  std::strong_ordering operator<=>(const Number& other) const {
    return *this <=> ExtendedRational{other};
  }
};

/// A list in which equal entries share one number. A large model has far fewer values than states,
/// and they have no short common denominator.
struct ValueList {
  using value_type = ExtendedRational;
  using const_iterator = EntryIterator<ValueList, ExtendedRational>;
  using iterator = const_iterator;

  std::vector<ExtendedRational> numbers;
  /// For each entry, its place in `numbers`.
  std::vector<std::uint32_t> places;

  [[nodiscard]] std::size_t size() const { return places.size(); }
  /// Throws std::out_of_range if i is.
  [[nodiscard]] const ExtendedRational& operator[](std::size_t i) const {
    return numbers.at(places.at(i));
  }
  [[nodiscard]] iterator begin() const { return {this, 0}; }
  [[nodiscard]] iterator end() const { return {this, std::ssize(places)}; }
  [[nodiscard]] bool empty() const { return places.empty(); }
  /// Equality of the entries.
  bool operator==(const ValueList& other) const {
    return std::equal(begin(), end(), other.begin(), other.end());
  }
};

// These are templates, so that a program's own operators come first.

template <std::same_as<ExtendedRational> Value>
std::ostream& operator<<(std::ostream& out, const Value& value) {
  return out << value.text();
}

/// "(1/3, 2)", and a matrix as the list of its rows.
template <class List>
requires std::same_as<List, RationalVector> || std::same_as<List, RationalMatrix> ||
    std::same_as<List, ValueList>
        std::ostream& operator<<(std::ostream& out, const List& list) {
  const char* separator = "";
  out << '(';
  for (const auto& entry : list) out << std::exchange(separator, ", ") << entry;
  return out << ')';
}

}  // namespace zform
