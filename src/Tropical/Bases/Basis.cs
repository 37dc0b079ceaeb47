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

    /// <summary>Whether a route's claim has met a certificate already, in another ring.</summary>
    public bool IsCertified { get; init; }

    public bool HasElements => Elements.Count >= Leads.Generators.Count;

    /// <summary>The same basis for total degrees. See <see cref="Grading"/>.</summary>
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
