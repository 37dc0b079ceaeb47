using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>
/// Solves the request in the ring that suits the walk: unused variables are dropped, and a variable that vanishes at no
/// projective solution goes last. The term order is carried along, so the basis is the same.
/// </summary>
internal sealed class RenumberedRoute<T>(Request<T> request) : IRoute<T>
{
    // Generators per variable up to which a better last variable is sought. Each test of one costs a classical basis.
    private const int MostGeneratorsEach = 2;

    private IReadOnlyList<Polynomial<T>> Generators => request.Ideal.Generators;

    public Basis<T>? Try()
    {
        int count = request.Order.Variables;
        var degrees = new long[count];
        foreach (var monomial in Generators.SelectMany(f => f.Monomials))
        {
            for (int i = 0; i < count; i++)
            {
                degrees[i] += monomial[i];
            }
        }

        List<int> kept = [.. Enumerable.Range(0, count).Where(i => degrees[i] > 0)];
        if (Homogenizer(kept, degrees) is int last)
        {
            kept = [.. kept.Where(i => i != last), last];
        }

        if (kept.Count == 0 || kept.SequenceEqual(Enumerable.Range(0, count)))
        {
            return null;
        }

        var found = new ExactSolver<T>(request.Renumbered([.. kept])).Solve();
        return request.NumberedBack(found, [.. kept]) with { IsCertified = true };
    }

    // The variable to move last, if any. Only the rarest is tested, as one that was added to homogenize mostly is.
    private int? Homogenizer(List<int> used, long[] degrees)
    {
        if (
            !request.Ideal.IsHomogeneous
            || request.EarlyStop is not null
            || used.Count < 2
            || Generators.Count < used.Count - 1
            || Generators.Count > MostGeneratorsEach * used.Count
        )
        {
            return null;
        }

        int rarest = used.MinBy(i => degrees[i]);
        return degrees[rarest] < degrees[used[^1]] && NeverVanishes(rarest, used) && !NeverVanishes(used[^1], used)
            ? rarest
            : null;
    }

    private bool NeverVanishes(int variable, List<int> used)
    {
        int[] others = [.. used.Where(i => i != variable)];
        var f4 = new SparseF4(TermOrder.DegRevLex(new Algebra(others.Length)), probing: request.Evaluator.IsRandomized)
        {
            LeadsOnly = true,
        };
        request.Evaluator.Sample(
            f4,
            [.. Generators.Select(f => f.Where((m, _) => m[variable] == 0).Renumbered(others))]
        );
        return f4.Leads.Dimension <= 0;
    }
}
