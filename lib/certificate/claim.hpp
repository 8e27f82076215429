// Claims as values, from which certificates are made. docs/certificates.md lists each kind's keys.
#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <cstddef>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "runtime/context.hpp"
#include "zform/certificate.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

/// Indices that count from 0 here and are written from 1: a basis, or a list of blocks.
struct Indices {
  std::vector<std::size_t> values;
};

struct Field;

/// A JSON object, with its keys in the order given.
struct Record {
  std::vector<Field> fields;
  /// The first version of the format that has its kind and its keys.
  int version = 1;

  template <class Value>
  void add(std::string key, Value&& value);
  template <class Value>
  Record&& with(std::string key, Value&& value) && {
    add(std::move(key), std::forward<Value>(value));
    return std::move(*this);
  }
  /// The value of a key that it has.
  template <class Value>
  [[nodiscard]] const Value& at(std::string_view key) const;
  Record&& from_version(int first) && {
    version = first;
    return std::move(*this);
  }
};

/// An int is written as a JSON integer, as it stands, and a BlockMatrix as its columns.
struct Field {
  std::string key;
  std::variant<std::string, int, mpq_class, Indices, RationalVector, RationalMatrix,
               std::vector<mpq_class>, std::vector<SparseColumn>, BlockMatrix, ValueList, Record,
               std::vector<Record>>
      value;
};

template <class Value>
void Record::add(std::string key, Value&& value) {
  fields.emplace_back();
  fields.back().key = std::move(key);
  fields.back().value.emplace<std::decay_t<Value>>(std::forward<Value>(value));
}

template <class Value>
const Value& Record::at(std::string_view key) const {
  const auto place = std::ranges::find(fields, key, &Field::key) - fields.begin();
  return std::get<Value>(fields.at(static_cast<std::size_t>(place)).value);
}

/// Starts a claim, as in claim("n-step").with("b", b).
Record claim(std::string kind);

/// Whether these are written as sparse rows, which only version 2 of the format has.
bool is_written_sparse(const RationalMatrix& rows);

struct CertificateBody {
  std::shared_ptr<const Problem> problem;
  std::vector<std::shared_ptr<const Record>> claims;
  /// How many threads may turn it into text.
  unsigned threads = 1;
  /// An undiscounted model with its objective. It is written in place of the problem, which is then
  /// null, or the one that a `reduction` defines.
  std::shared_ptr<const Record> model;
  /// Whether the problem is that of an LCP, and is written as one.
  bool lcp = false;
};

void write_certificate(std::ostream& out, const CertificateBody& body);

/// A certificate of claims, in the order given.
Certificate certify(const Context& context, const Problem& problem, std::vector<Record> claims);
Certificate certify(const Context& context, const Problem& problem, Record only_claim);
Certificate certify_model(const Context& context, Record model, std::vector<Record> claims,
                          const Problem* reduced = nullptr);

/// The problem is that of `to_problem` for an LCP.
Certificate certify_lcp(const Context& context, const Problem& problem, std::vector<Record> claims);

/// Null if the certificate is empty.
const CertificateBody* body_of(const Certificate& certificate);
std::vector<Record> claims_of(const Certificate& certificate);

/// Throws Error at `place` if a result's certificate is about another matrix.
void check_subject(const Certificate& certificate, const BlockMatrix& a, const std::string& place);

}  // namespace zform::detail
