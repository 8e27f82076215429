// A certificate as JSON text, as docs/certificates.md specifies it.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>
#include <numeric>
#include <sstream>

#include "base/integers.hpp"
#include "certificate/claim.hpp"
#include "matrix/column_store.hpp"
#include "matrix/reductions.hpp"

namespace zform::detail {
namespace {

constexpr std::size_t kMostDecimalDigits = 1000;

void append_word(std::string& text, std::int64_t value) {
  std::array<char, 24> digits{};
  const char* end = std::to_chars(digits.begin(), digits.end(), value).ptr;
  text.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

bool is_long(const mpz_class& value) {
  const std::size_t digits = mpz_sizeinbase(value.get_mpz_t(), 10);  // exact, or one too many
  if (digits != kMostDecimalDigits + 1) return digits > kMostDecimalDigits;
  return abs(value) >= power(10, kMostDecimalDigits);
}

void append_hexadecimal(std::string& text, const mpz_class& value) {
  static constexpr auto kPairs = [] {
    std::array<char, 512> pairs{};
    for (std::size_t byte = 0; byte < 256; ++byte) {
      pairs[2 * byte] = "0123456789abcdef"[byte / 16];
      pairs[2 * byte + 1] = "0123456789abcdef"[byte % 16];
    }
    return pairs;
  }();
  const mp_limb_t* limbs = mpz_limbs_read(value.get_mpz_t());
  const std::size_t top = mpz_size(value.get_mpz_t()) - 1;
  text += sgn(value) < 0 ? "-0x" : "0x";
  std::array<char, 16> leading{};
  text.append(leading.data(), std::to_chars(leading.begin(), leading.end(), limbs[top], 16).ptr);
  text.resize(text.size() + 16 * top);
  char* end = text.data() + text.size();
  for (std::size_t k = 0; k < top; ++k) {
    mp_limb_t limb = limbs[k];
#pragma GCC unroll 8
    for (int byte = 0; byte < 8; ++byte, limb >>= 8)
      std::memcpy(end -= 2, &kPairs[2 * (limb & 255)], 2);
  }
}

void append_integer(std::string& text, const mpz_class& value) {
  if (value.fits_slong_p()) return append_word(text, value.get_si());
  if (is_long(value)) return append_hexadecimal(text, value);
  std::array<char, kMostDecimalDigits + 4> digits{};
  text += mpz_get_str(digits.data(), 10, value.get_mpz_t());
}

void append_quoted(std::string& text, const mpz_class& numerator, const mpz_class& denominator) {
  text += '"';
  append_integer(text, numerator);
  if (denominator != 1) {
    text += '/';
    append_integer(text, denominator);
  }
  text += '"';
}

void append_quoted(std::string& text, const mpq_class& value) {
  append_quoted(text, value.get_num(), value.get_den());
}

template <class AppendItem>
void append_list(std::string& text, std::size_t count, const AppendItem& append_item) {
  text += '[';
  for (std::size_t i = 0; i < count; ++i) {
    if (i > 0) text += ',';
    append_item(i);
  }
  text += ']';
}

void append_index(std::string& text, std::size_t index) {
  append_word(text, static_cast<std::int64_t>(index + 1));
}

void append_vector(std::string& text, const RationalVector& vector) {
  const mpz_class one = 1;
  text += R"({"den":)";
  append_quoted(text, vector.denominator(), one);
  text += R"(,"num":)";
  append_list(text, vector.size(),
              [&](std::size_t i) { append_quoted(text, vector.numerator(i), one); });
  text += '}';
}

void append_nonzeros(std::string& text, const RationalVector& vector) {
  const mpz_class one = 1;
  const auto append_all = [&](const auto& append_item) {
    for (const auto [i, numerator] : vector.nonzeros()) {
      if (text.back() != '[') text += ',';
      append_item(i, numerator);
    }
  };
  text += R"({"den":)";
  append_quoted(text, vector.denominator(), one);
  text += R"(,"at":[)";
  append_all([&](std::size_t i, const mpz_class& /*numerator*/) { append_index(text, i); });
  text += R"(],"num":[)";
  append_all([&](std::size_t /*i*/, const mpz_class& entry) { append_quoted(text, entry, one); });
  text += "]}";
}

int version_of(const Record& record) {
  int version = record.version;
  for (const Field& field : record.fields) {
    if (const auto* rows = std::get_if<RationalMatrix>(&field.value)) {
      if (is_written_sparse(*rows)) version = std::max(version, 2);
    } else if (const auto* parts = std::get_if<std::vector<Record>>(&field.value)) {
      for (const Record& part : *parts) version = std::max(version, version_of(part));
    }
  }
  return version;
}

void append_column(std::string& text, const SparseColumn& column) {
  append_list(text, column.size(), [&](std::size_t e) {
    append_index(text, column[e].row);
    text += ',';
    append_quoted(text, column[e].value);
  });
}

void append_column(std::string& text, const BlockMatrix& a, std::size_t c) {
  const ColumnStore& store = store_of(a);
  if (!store.is_short(c)) {
    return append_column(text, a.column(c));
  }
  const IndexRange entries = store.entries(c);
  const std::int64_t denominator = store.denominators.word(c);
  append_list(text, entries.size(), [&](std::size_t k) {
    const std::int64_t numerator = store.numerators.word(entries[k]);
    const std::int64_t common = denominator == 1 ? 1 : std::gcd(numerator, denominator);
    append_index(text, store.entry_rows[entries[k]]);
    text += ",\"";
    append_word(text, common == 1 ? numerator : numerator / common);
    if (common != denominator) {
      text += '/';
      append_word(text, denominator / common);
    }
    text += '"';
  });
}

class Writer {
 public:
  Writer(std::ostream& out, const Context& context) : out_(out), context_(context) {}

  void certificate(const CertificateBody& body) {
    int version = body.lcp ? 2 : 1;
    for (const auto& record : body.claims) version = std::max(version, version_of(*record));
    out_ << R"({"format":"zform-certificate","version":)" << std::to_string(version) << ",\n";
    if (body.model) {
      out_ << R"("model":)";
      (*this)(*body.model);
    } else if (body.lcp) {
      lcp(*body.problem);
    } else {
      problem(*body.problem);
    }
    out_ << ",\n\"claims\":[\n";
    for (std::size_t k = 0; k < body.claims.size(); ++k) {
      if (k > 0) out_ << ",\n";
      (*this)(*body.claims[k]);
    }
    out_ << "\n]}\n";
  }

  void lcp(const Problem& problem) {
    const BlockMatrix& a = problem.matrix;
    out_ << R"("lcp":{)";
    if (!has_two_columns_a_block(a)) {
      out_ << R"("blocks":)";
      list(a.rows(), ",", [&](std::string& text, std::size_t j) {
        append_word(text, static_cast<std::int64_t>(a.block_size(j) - 1));
      });
      out_ << ",\n";
    }
    const std::vector<std::size_t> rows = later_columns(a);
    out_ << R"("m":)";
    list(rows.size(), ",\n",
         [&](std::string& text, std::size_t i) { append_column(text, a, rows[i]); });
    out_ << ",\n\"q\":";
    list(rows.size(), ",",
         [&](std::string& text, std::size_t i) { append_quoted(text, problem.costs[rows[i]]); });
    out_ << '}';
  }

  void problem(const Problem& problem) {
    const BlockMatrix& a = problem.matrix;
    out_ << R"("problem":{"blocks":)";
    list(a.rows(), ",", [&](std::string& text, std::size_t j) {
      append_word(text, static_cast<std::int64_t>(a.block_size(j)));
    });
    out_ << ",\n\"columns\":";
    (*this)(a);
    if (!problem.costs.empty()) {
      out_ << ",\n\"c\":";
      (*this)(problem.costs);
    }
    Indices reversed;
    for (std::size_t j = 0; j < problem.reversed.size(); ++j) {
      if (problem.reversed[j]) reversed.values.push_back(j);
    }
    if (!reversed.values.empty()) {
      out_ << ",\n\"max\":";
      (*this)(reversed);
    }
    out_ << '}';
  }

  void operator()(const std::string& text) {
    out_ << '"';
    for (const char c : text) {
      const bool special = c == '"' || c == '\\' || (c >= 0 && c < ' ');
      special ? out_ << fmt::format("\\u{:04x}", static_cast<int>(c)) : out_ << c;
    }
    out_ << '"';
  }
  void operator()(const BlockMatrix& a) {
    list(a.columns(), ",\n", [&](std::string& text, std::size_t c) { append_column(text, a, c); });
  }
  void operator()(const ValueList& values) {
    out_ << R"({"numbers":)";
    list(values.numbers.size(), ",", [&](std::string& text, std::size_t k) {
      const ExtendedRational& value = values.numbers[k];
      if (value.infinity == 0) return append_quoted(text, value.finite);
      text += '"' + value.text() + '"';
    });
    out_ << ",\n\"at\":";
    list(values.size(), ",",
         [&](std::string& text, std::size_t i) { append_index(text, values.places[i]); });
    out_ << '}';
  }
  void operator()(int count) { out_ << std::to_string(count); }
  void operator()(const mpq_class& value) {
    std::string text;
    append_quoted(text, value);
    out_ << text;
  }
  void operator()(const Indices& indices) {
    list(indices.values.size(), ",",
         [&](std::string& text, std::size_t i) { append_index(text, indices.values[i]); });
  }
  void operator()(const RationalVector& vector) {
    const mpz_class one = 1;
    out_ << R"({"den":)";
    (*this)(mpq_class(vector.denominator()));
    out_ << R"(,"num":)";
    list(vector.size(), ",",
         [&](std::string& text, std::size_t i) { append_quoted(text, vector.numerator(i), one); });
    out_ << '}';
  }
  void operator()(const RationalMatrix& rows) {
    const auto append = is_written_sparse(rows) ? append_nonzeros : append_vector;
    list(rows.size(), ",\n", [&](std::string& text, std::size_t i) { append(text, rows[i]); });
  }
  void operator()(const std::vector<mpq_class>& numbers) {
    list(numbers.size(), ",",
         [&](std::string& text, std::size_t i) { append_quoted(text, numbers[i]); });
  }
  void operator()(const std::vector<SparseColumn>& columns) {
    list(columns.size(), ",\n",
         [&](std::string& text, std::size_t c) { append_column(text, columns[c]); });
  }
  void operator()(const Record& record) {
    out_ << '{';
    for (std::size_t k = 0; k < record.fields.size(); ++k) {
      out_ << (k > 0 ? ",\n\"" : "\"") << record.fields[k].key << "\":";
      std::visit(*this, record.fields[k].value);
    }
    out_ << '}';
  }
  void operator()(const std::vector<Record>& records) {
    list(records.size(), ",\n", [&](std::string& text, std::size_t k) {
      std::ostringstream out(std::move(text), std::ios::ate);
      out.exceptions(std::ios::badbit);
      Writer(out, context_)(records[k]);
      text = std::move(out).str();
    });
  }

 private:
  // A list whose items are made in parallel, a batch of pieces at a time. Pieces grow until they
  // reach kPieceBytes, so that short lists start no threads and long ones hold little memory.
  template <class AppendItem>
  void list(std::size_t count, const char* separator, const AppendItem& append_item) {
    out_ << '[';
    std::vector<std::string> pieces(1);
    std::size_t per_piece = 1;
    for (std::size_t done = 0; done < count && out_;) {
      const std::size_t used = std::min(pieces.size(), (count - done + per_piece - 1) / per_piece);
      context_.parallel_for(used, [&](std::size_t p) {
        std::string text = std::move(pieces[p]);
        text.clear();
        const std::size_t first = done + p * per_piece;
        for (std::size_t i = first; i < std::min(count, first + per_piece); ++i) {
          if (i > 0) text += separator;
          append_item(text, i);
        }
        pieces[p] = std::move(text);
      });
      for (std::size_t p = 0; p < used; ++p) out_ << pieces[p];
      done += used * per_piece;
      if (2 * pieces[0].size() < tuning::kPieceBytes) {
        per_piece *= 2;
      } else {
        pieces.resize(std::size_t{8} * context_.threads());
      }
    }
    out_ << ']';
  }

  std::ostream& out_;
  const Context& context_;
};

}  // namespace

bool is_written_sparse(const RationalMatrix& rows) {
  const std::size_t m = rows.size();
  return m > tuning::kMostRowsWrittenDense && 4 * count_nonzeros(rows) <= m * m;
}

void write_certificate(std::ostream& out, const CertificateBody& body) {
  const Options options{.threads = body.threads};
  const Context context(options);
  or_memory_error("certificate", [&] { Writer(out, context).certificate(body); });
}

}  // namespace zform::detail
