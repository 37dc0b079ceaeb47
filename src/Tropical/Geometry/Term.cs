using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>A term of a monic element, beside that element's leading monomial.</summary>
/// <param name="Valuation">Only a lower bound, unless it is decided.</param>
internal readonly record struct Term(Monomial Monomial, Monomial Lead, int Valuation, bool IsDecided = true)
{
    /// <param name="valued">Null for the trivial valuation.</param>
    public static Term Of<T>(Field<T>? valued, Monomial monomial, T coefficient, Monomial lead) =>
        new(monomial, lead, valued?.Valuation(coefficient) ?? 0, valued?.IsDecided(coefficient) ?? true);

    public static IEnumerable<Term> Tails<T>(Field<T>? valued, IEnumerable<Polynomial<T>> basis) =>
        basis.SelectMany(g => g.Terms.Skip(1).Select(term => Of(valued, term.Monomial, term.Coefficient, g.Lead)));

    public PrecisionException Undecided() =>
        new(
            $"In the element that leads with exponents {Lead}, the coefficient with exponents {Monomial} has no known digit, "
                + "and may bound the cell. More digits help only if it is not truly zero."
        );

    /// <summary>Whether it is negative somewhere on a cone.</summary>
    public bool Cuts(Cone cone)
    {
        // Few exponents differ, and they are found once for all rays.
        var own = Monomial.Exponents[..(cone.Length - 1)];
        Span<(int Place, int Factor)> form =
            own.Length < 256 ? stackalloc (int, int)[cone.Length] : new (int, int)[cone.Length];
        form[0] = (0, Valuation);
        int count = 1;
        foreach (int i in ExponentVectors.Differences(own, Lead.Exponents))
        {
            form[count++] = (i + 1, own[i] - Lead[i]);
        }

        form = form[..count];
        foreach (var ray in cone.Rays)
        {
            if (Integer.Dot(form, ray).Sign < 0)
            {
                return true;
            }
        }

        foreach (var line in cone.Lineality)
        {
            if (!Integer.Dot(form, line).IsZero)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>By how much val + w·α exceeds the leading term's at a point, times the point's denominator.</summary>
    public Integer CostAt(Point point)
    {
        var cost = Valuation == 0 ? default : Valuation * point.Denominator;
        var own = Monomial.Exponents;
        var lead = Lead.Exponents;
        foreach (int i in ExponentVectors.Differences(own[..(point.Length - 1)], lead))
        {
            cost += (own[i] - lead[i]) * point.Entries[i + 1];
        }

        return cost;
    }

    /// <summary>The same as a linear form.</summary>
    public Form Cost(int coordinates)
    {
        var form = new Integer[coordinates + 1];
        form[0] = Valuation;
        for (int i = 0; i < coordinates; i++)
        {
            form[i + 1] = Monomial[i] - Lead[i];
        }

        return new(form);
    }
}
