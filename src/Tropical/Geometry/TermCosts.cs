using Tropical.Execution;
using Tropical.Fields;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>The tropicalization of a polynomial.</summary>
internal static class TermCosts
{
    /// <summary>Its hypersurface: for each term that can be least, the cost val + w·α.</summary>
    /// <param name="valued">Null for the trivial valuation.</param>
    public static Hypersurface Of<T>(Polynomial<T> f, Field<T>? valued, int coordinates)
    {
        var one = Monomial.One(coordinates);
        var terms = f
            .Terms.Select(term => Term.Of(valued, term.Monomial, term.Coefficient, one))
            .ToLookup(term => term.IsDecided);
        var costs = new Hypersurface(terms[true].Select(term => term.Cost(coordinates)));
        if (terms.Contains(false))
        {
            // A lower bound that stays above the lower envelope of the other terms changes nothing.
            var envelope = costs.Below(Cone.Of(coordinates + 1, [], [Form.One(coordinates + 1)]));
            bool Cuts(Term term) =>
                envelope.Generators.Any(ray => Hypersurface.Above(term.Cost(coordinates)).Dot(ray.Entries).Sign < 0);
            foreach (var term in terms[false].Where(Cuts))
            {
                throw new PrecisionException(
                    $"The coefficient with exponents {term.Monomial} has no known digit, and may be a vertex of a Newton polyhedron. More digits help only if it is not truly zero."
                );
            }
        }

        return costs;
    }
}
