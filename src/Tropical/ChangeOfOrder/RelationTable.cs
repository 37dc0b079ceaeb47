using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.ChangeOfOrder;

/// <summary>
/// Supplies m - NF(m) to a walk, degree after degree. Division gets dearer the deeper m lies in the
/// staircase, so where the ideal is the homogenization of a zero-dimensional one, its border takes over.
/// </summary>
internal sealed class RelationTable<T>(
    Evaluator<T> evaluator,
    TermOrder order,
    IReadOnlyList<Polynomial<T>> basis,
    Staircase leads,
    IWalkPolicy policy
)
{
    private readonly bool hasBorder =
        order.IsDegRevLex
        && order.Algebra.IsCommutative
        && leads.AvoidsLastVariable
        && leads.Dimension == 1
        && basis.All(g => g.IsHomogeneous);
    private readonly RecentRelations<T> recent = new(evaluator, order, basis);
    private AffineBorder<T>? border;

    /// <summary>The border, once it is cheaper than division for these monomials of one degree.</summary>
    public AffineBorder<T>? BorderFor(List<Monomial> monomials)
    {
        if (border is null && hasBorder && policy.PrefersBorder(monomials))
        {
            border = new AffineBorder<T>(evaluator, order.Variables - 1, basis);
        }

        return border;
    }

    public List<Polynomial<T>> Of(List<Monomial> monomials)
    {
        if (BorderFor(monomials) is { } finite)
        {
            return finite.Of(monomials);
        }

        recent.KeepOnly(order.Algebra.IsCommutative && !recent.IsEmpty ? ReducedMultiples(monomials) : []);
        recent.AddByDivision(monomials.FindAll(m => recent[m] is null));
        return monomials.ConvertAll(m => recent[m]!);
    }

    // A variable times a recent relation is the next one, if its tail stays standard.
    private IEnumerable<Polynomial<T>> ReducedMultiples(List<Monomial> monomials)
    {
        var found = new Dictionary<Monomial, Polynomial<T>>();
        for (int x = order.Variables - 1; x >= 0; x--)
        {
            var images = new Dictionary<Monomial, Monomial?>();
            foreach (var m in monomials.Where(m => m[x] > 0 && !found.ContainsKey(m)))
            {
                evaluator.Job.Poll();
                if (recent[m.With(x, m[x] - 1)] is { } below && StandardTail(below, x, images) is { } tail)
                {
                    found[m] = new Polynomial<T>([m, .. tail], below.Coefficients);
                }
            }
        }

        return found.Values;
    }

    // The tail's monomials times x, if they are all still standard.
    private List<Monomial>? StandardTail(Polynomial<T> relation, int x, Dictionary<Monomial, Monomial?> images)
    {
        List<Monomial> tail = [];
        foreach (var b in relation.Monomials.AsSpan(1))
        {
            if (!images.TryGetValue(b, out var image))
            {
                var product = b.TimesVariable(x);
                image = leads.Contains(product) ? null : product;
                images[b] = image;
            }

            if (image is null)
            {
                return null;
            }

            tail.Add(image);
        }

        return tail;
    }
}
