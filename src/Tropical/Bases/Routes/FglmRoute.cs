using Tropical.ChangeOfOrder;
using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>From a zero-dimensional ideal's basis for another order, through its multiplication matrices.</summary>
internal sealed class FglmRoute<T>(Request<T> request, Basis<T> source, Fglm fglm) : IRoute<T>
{
    public Basis<T>? Try()
    {
        var elements = request.Job.Phase("fglm", () => request.Evaluator.Evaluate(fglm, source.Elements));
        return request.Claim(elements, Staircase.Of(request.Order.Variables, elements), "fglm", new RunRecord());
    }
}
