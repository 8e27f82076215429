// The whole library, but for the optional eigen.hpp, flint.hpp and fmt.hpp. The verifier is a
// library of its own, in zform/verifier.hpp.
//
// A problem is a value (problem.hpp), which is built by hand, from a model (models.hpp) or from a
// file (io.hpp). Each question is one function from a problem and options to a result, which
// carries its certificate:
//
//   z_form           the complementary Z-form                     z_form.hpp
//   solve_lp         is A hidden K, and the optimum of LP(A)      lp.hpp
//   test_p_property  has A the P-property?                        p_property.hpp
//   analyze          these three at once                          analyze.hpp
//   solve            the v of a problem                           solve.hpp
//   solve            z and w of an LCP                            lcp.hpp
//   solve            the values of an MDP or a game               mdp.hpp
//   solve            the same under an objective                  undiscounted.hpp
//   equivalent_mdp   the MDP with the least discount              equivalent_mdp.hpp
//   n_step_vectors   the cone of n-step vectors                   n_step.hpp
//   check_x, …       someone else's answer                        check.hpp, model_check.hpp
//
// Questions may run concurrently. A writer reports a failed stream by the stream's own state. A
// value that has been moved from may only be assigned to or destroyed.
#pragma once

#include "zform/analyze.hpp"
#include "zform/answer.hpp"
#include "zform/certificate.hpp"
#include "zform/check.hpp"
#include "zform/classes.hpp"
#include "zform/decimal.hpp"
#include "zform/doubles.hpp"
#include "zform/effort.hpp"
#include "zform/equivalent_mdp.hpp"
#include "zform/error.hpp"
#include "zform/examples.hpp"
#include "zform/families.hpp"
#include "zform/io.hpp"
#include "zform/lcp.hpp"
#include "zform/lp.hpp"
#include "zform/mdp.hpp"
#include "zform/memory.hpp"
#include "zform/model_check.hpp"
#include "zform/models.hpp"
#include "zform/n_step.hpp"
#include "zform/names.hpp"
#include "zform/objective.hpp"
#include "zform/options.hpp"
#include "zform/p_property.hpp"
#include "zform/pivot_bounds.hpp"
#include "zform/problem.hpp"
#include "zform/publish.hpp"
#include "zform/rational.hpp"
#include "zform/rational_lu.hpp"
#include "zform/solve.hpp"
#include "zform/tasks.hpp"
#include "zform/undiscounted.hpp"
#include "zform/version.hpp"
#include "zform/witness.hpp"
#include "zform/z_form.hpp"
