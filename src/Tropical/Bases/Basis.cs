using Tropical.Evaluation;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>A reduced monic basis, by increasing leading term, or only its leading monomials.</summary>
internal sealed record Basis<T>(
    Ideal<T> Ideal,
    Options Options,
    TermOrder Order,
    List<Polynomial<T>> Elements,
    Staircase Leads,
    Statistics Statistics
)
{
    public Origin<T>? Origin { get; init; }

    /// <summary>The initial forms, where they were found in place of the elements.</summary>
    public List<Polynomial<Integer>>? InitialDigits { get; init; }

    /// <summary>Whether the basis has passed its check already, in a ring with renumbered variables.</summary>
    public bool IsCertified { get; init; }

    public bool HasElements => Elements.Count >= Leads.Generators.Count;

    /// <summary>The same basis with exponents stretched, so that its grading becomes the total degree.</summary>
    public Basis<T> Stretched() =>
        Order.Grading is { } grading
            ? Mapped(Ideal.Facts.Stretched(grading), Order.Stretched(), grading.Stretch)
            : this;

    public Basis<T> Mapped(Ideal<T> ideal, TermOrder order, Func<Monomial, Monomial> move) =>
        new(
            ideal,
            Options,
            order,
            Elements.ConvertAll(g => g.Moved(move)),
            new(order.Variables, Leads.Generators.Select(move)),
            Statistics
        );
}
