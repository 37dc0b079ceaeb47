using Tropical.Groebner;

namespace Tropical.Bases;

/// <summary>F4 in the requested order. The classical Hilbert series tells it how many elements to find.</summary>
internal sealed class HilbertRoute<T>(Request<T> request, ClassicalStart<T> start, long budget = long.MaxValue)
    : IRoute<T>
{
    // A basis is sparse if the ideal's degree exceeds this many times its longest element's terms. Lower favours F4.
    private const int Sparse = 4;

    // A basis is also sparse if no element has more terms than this. Higher favours F4 over the walk.
    private const int ShortRow = 48;

    // From this dimension on, a sparse basis goes to F4. Below it, the staircases differ little enough for a walk.
    private const int HighDimension = 4;

    /// <summary>
    /// Whether to give up at once unless the classical basis is sparse and of high dimension. In that case the two
    /// staircases of a walk would differ in very many monomials.
    /// </summary>
    public bool OnlyIfSparse { get; init; }

    public Basis<T>? Try()
    {
        if (OnlyIfSparse && !IsSparse(start.Basis))
        {
            return null;
        }

        // Start an inhomogeneous ideal from its classical basis, so that no degree falls.
        var inputs =
            request.Ideal.IsHomogeneous || request.Evaluator.PrefersSeries
                ? request.Ideal.Generators
                : start.Basis.Elements;
        var f4 = new HilbertF4(request.Order, start.Leads, probing: request.Evaluator.IsRandomized);
        var basis = new DirectRoute<T>(request, f4, "hilbert-driven f4", inputs, budget).Try();
        basis?.Statistics.Record.Note("preparation", [start.Record]);
        return basis;
    }

    private static bool IsSparse(ClassicalBasis<T> basis)
    {
        int longest = basis.Elements.Select(g => g.Length).DefaultIfEmpty().Max();
        return basis.Leads.Dimension >= HighDimension && (longest <= ShortRow || basis.Leads.Degree > Sparse * longest);
    }
}
