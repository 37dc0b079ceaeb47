using System.Diagnostics;
using Tropical.Execution;
using Tropical.Fields;

namespace Tropical.Bases;

/// <summary>
/// Real or complex decimal numbers. They have no valuation, so every question that needs a coefficient is refused.
/// </summary>
internal sealed class RoundedDomain<T>(CoefficientField<T> coefficients) : Domain<T>(coefficients)
{
    public override ValuedField<T> With(string? valuation) =>
        throw new InputException(
            $"The coefficients are floating-point numbers in {Field.Name}, so only the terms are known. "
                + "mixed_volume takes them, and with valuation=None and no signs so do tropical_prevariety, tropical_hypersurface and dual_subdivision. "
                + "For other calls write fractions, such as 1/10 for 0.1"
                + (Field.Symbols.Count == 0 ? "." : ", and give field=\"QQ[i]/(i^2 + 1)\".")
        );

    public override TResult InCompletion<TResult>(string? valuation, ICompleteTask<T, TResult> task) =>
        throw new UnreachableException();
}
