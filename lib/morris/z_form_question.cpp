#include "zform/z_form.hpp"

#include "morris/z_form.hpp"

namespace zform {

ZFormResult z_form(const Problem& problem, const Options& options) {
  detail::check_problem(problem);
  const detail::Context context(options);
  ZFormResult form;
  try {
    form = detail::z_form_rows(context, problem.matrix);
    form.certificate = detail::certify(context, problem, detail::z_form_claim(form));
  } catch (const detail::Undecided& undecided) {
    form.reason = undecided.what();
  }
  return form;
}

RationalMatrix multiply(const RationalMatrix& x, const BlockMatrix& a, const Options& options) {
  const Options unlimited{.threads = options.threads};
  RationalMatrix product(x.size());
  detail::Context(unlimited).parallel_for(x.size(), [&](std::size_t i) { product[i] = x[i] * a; });
  return product;
}

}  // namespace zform
