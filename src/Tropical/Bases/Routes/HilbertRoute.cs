using Tropical.Groebner;

namespace Tropical.Bases;

/// <summary>
/// F4 in the order that was asked for, told by the classical basis's Hilbert series what each degree lacks.
/// </summary>
internal sealed class HilbertRoute<T>(Request<T> request, ClassicalStart<T> start, long budget = long.MaxValue)
    : IRoute<T>
{
    // The degree of the ideal for each term of its longest classical element.
    private const int Sparse = 4;
    private const int ShortRow = 48;
    private const int HighDimension = 4;

    /// <summary>
    /// Whether to give up at once unless rows are short, where the two staircases of a walk would differ in very many
    /// monomials.
    /// </summary>
    public bool OnlyIfSparse { get; init; }

    public Basis<T>? Try()
    {
        if (OnlyIfSparse && !IsSparse(start.Basis))
        {
            return null;
        }

        // From a basis of a graded order no degree falls.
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
