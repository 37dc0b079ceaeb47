using Tropical.Bases;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>A sequence of linear forms, of which all but a few separate finitely many points.</summary>
internal static class LinearForms
{
    /// <summary>A form so far along that it separates nearly any points. Its coefficients are long.</summary>
    public const int Generic = 24;

    /// <summary>
    /// The ideal with one more variable T = Σ c_i·x_i. Form k, from 1 on, has c_i = t^(k·i) in characteristic p.
    /// Otherwise the c_i are drawn with the seed k from a range that doubles with k, since small ones keep the
    /// eliminant short.
    /// </summary>
    public static Ideal<T> Added<T>(Ideal<T> ideal, int form)
    {
        var (field, count, random) = (ideal.Domain.Field, ideal.Algebra.Variables, new Random(form));
        T Coefficient(int i) =>
            field.Characteristic.IsZero
                ? field.FromInteger(1 + random.NextInt64((long)count << Math.Min(form + 1, 40)))
                : field.Power(ideal.Domain.With(null).Uniformizer!, form * i);
        var terms = Enumerable
            .Range(0, count + 1)
            .Select(i => (Monomial.Variable(count + 1, i), i < count ? Coefficient(i) : field.Negate(field.One)));
        return new(
            ideal.Domain,
            new Algebra(count + 1),
            ideal.Generators.Select(f => f.Moved(m => m.Append(0))).Append(Polynomial<T>.Of(terms))
        );
    }
}
