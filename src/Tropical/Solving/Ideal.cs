namespace Tropical.Solving;

/// <summary>A left ideal, and the work that its bases for different orders share.</summary>
internal sealed class Ideal<T>(Domain<T> domain, Algebra algebra, IEnumerable<Polynomial<T>> generators)
{
    public Domain<T> Domain => domain;

    public Algebra Algebra => algebra;

    public IReadOnlyList<Polynomial<T>> Generators { get; } =
        [.. generators.Select(f => algebra is WeylAlgebra { IsGraded: true } ? f.PaddedByLast(domain.Field) : f).Where(f => !f.IsZero)];

    public bool IsHomogeneous => algebra.IsGraded && Generators.All(f => f.IsHomogeneous);

    /// <summary>A complete degrevlex basis, once it has passed a check. Its fractions may not be cancelled.</summary>
    public IReadOnlyList<Polynomial<T>>? Classical { get; set; }

    public Cells<T> Cells { get; } = new();

    public ProvedBasis<T>? Proved { get; set; }

    public void RequireCommutative(string what)
    {
        if (!algebra.IsCommutative)
        {
            throw new InputException($"{what} is defined for polynomials, not for differential operators.");
        }
    }

    public void RequireExact(string what)
    {
        if (!domain.Field.KnowsZero)
        {
            throw new InputException($"{what} needs an exact field, not {domain.Field.Name}. Lift the coefficients.");
        }
    }

    public ProvedBasis<T> Prove(Evaluator<T> evaluator) => Proved ??= new ProvedBasis<T>(evaluator, algebra, Generators);
}

/// <summary>A reduced monic basis, by increasing leading term, or only its leading monomials.</summary>
internal sealed record Basis<T>(Ideal<T> Ideal, Options Options, TermOrder Order, List<Polynomial<T>> Elements, Staircase Leads, Statistics Statistics)
{
    public Origin<T>? Origin { get; init; }

    /// <summary>The initial forms, where they were found in place of the elements.</summary>
    public List<Polynomial<Integer>>? InitialDigits { get; init; }
}
