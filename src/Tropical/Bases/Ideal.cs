using Tropical.Execution;
using Tropical.Polyhedra.Complexes;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>A left ideal.</summary>
internal sealed class Ideal<T>
{
    public Ideal(Domain<T> domain, Algebra algebra, IEnumerable<Polynomial<T>> generators)
    {
        (Domain, Algebra) = (domain, algebra);
        Generators =
        [
            .. generators
                .Select(f => algebra is WeylAlgebra { IsGraded: true } ? f.PaddedByLast(domain.Field) : f)
                .Where(f => !f.IsZero),
        ];
        IsHomogeneous = algebra.IsGraded && Generators.All(f => f.IsHomogeneous);
        Facts = new Facts<T>(this);
    }

    public Domain<T> Domain { get; }

    public Algebra Algebra { get; }

    public IReadOnlyList<Polynomial<T>> Generators { get; }

    public bool IsHomogeneous { get; }

    /// <summary>The product of the generators' degrees.</summary>
    public double Bezout => Generators.Aggregate(1.0, (product, f) => product * f.Degree);

    public Facts<T> Facts { get; }

    /// <summary>The map from the engine's points to those that the options' valuation and convention ask for.</summary>
    public Chart ChartFor(Options options) =>
        Chart.Of(Domain.With(options.Valuation).Ramification, Algebra.Variables, options.Max == true);

    public void RequireCommutative(string what)
    {
        if (!Algebra.IsCommutative)
        {
            throw new InputException($"{what} is defined for polynomials, not for differential operators.");
        }
    }

    public void RequireExact(string what)
    {
        if (!Domain.Field.KnowsZero)
        {
            throw new InputException($"{what} needs an exact field, not {Domain.Field.Name}. Lift the coefficients.");
        }
    }
}
