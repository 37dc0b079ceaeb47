using Tropical.Numbers;

namespace Tropical.Polynomials;

/// <summary>One contribution to a product: Factor times coefficient Source goes to position Target.</summary>
internal readonly record struct Contribution(int Source, int Target, Integer Factor);

/// <summary>
/// How monomials multiply. The base class is the commutative polynomial ring. In every algebra the
/// leading monomial of a product is the commutative product of the leading monomials.
/// </summary>
internal class Algebra(int variables)
{
    public int Variables => variables;

    public virtual bool IsCommutative => true;

    /// <summary>Whether products of homogeneous elements are homogeneous.</summary>
    public virtual bool IsGraded => true;

    /// <summary>The variables in the order in which a monomial is the product of their powers.</summary>
    public virtual IEnumerable<int> WritingOrder => Enumerable.Range(0, variables);

    /// <summary>The graded algebra with one more, last variable.</summary>
    public virtual Algebra Homogenized() => new(variables + 1);

    /// <summary>The terms of the product of two monomials, the commutative product first.</summary>
    public virtual IEnumerable<(Monomial Monomial, Integer Factor)> Multiply(Monomial left, Monomial right) =>
        [(left.Times(right), 1)];

    /// <summary>
    /// Bounds on the terms, and the bits of their factors, in the product of a left and a right monomial.
    /// </summary>
    public virtual (double Terms, double Bits) ProductSize(Monomial[] left, Monomial[] right) => (1, 0);

    /// <summary>
    /// The support of a left multiple, and how its coefficients arise; null when they are unchanged.
    /// It depends on no field, so a trace can replay it at other primes.
    /// </summary>
    public virtual (int[] Monomials, Contribution[]? Contributions) Multiply(
        MonomialTable table,
        Monomial left,
        int[] monomials
    ) => (table.Multiply(left, monomials), null);
}
