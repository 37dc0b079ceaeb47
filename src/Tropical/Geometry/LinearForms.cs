using Tropical.Bases;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>A sequence of linear forms, of which all but a few separate finitely many points.</summary>
internal static class LinearForms
{
    /// <summary>
    /// The ideal with one more variable T = Σ c^i·x_i. Form k, from 1 on, has c = k + 1, or t^k in characteristic p.
    /// </summary>
    public static Ideal<T> Added<T>(Ideal<T> ideal, int form)
    {
        var (field, count) = (ideal.Domain.Field, ideal.Algebra.Variables);
        T c = field.Characteristic.IsZero
            ? field.FromInteger(form + 1)
            : field.Power(ideal.Domain.With(null).Uniformizer!, form);
        var terms = Enumerable
            .Range(0, count + 1)
            .Select(i => (Monomial.Variable(count + 1, i), i < count ? field.Power(c, i) : field.Negate(field.One)));
        return new(
            ideal.Domain,
            new Algebra(count + 1),
            ideal.Generators.Select(f => f.Moved(m => m.Append(0))).Append(Polynomial<T>.Of(terms))
        );
    }
}
