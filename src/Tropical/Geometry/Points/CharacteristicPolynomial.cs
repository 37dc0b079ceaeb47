using Tropical.Execution;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// Factors whose product is the characteristic polynomial of multiplication by a monomial, written in
/// the first variable. Its roots are the monomial's values at the solutions. The inputs are a reduced basis.
/// </summary>
/// <param name="torus">The part of the quotient that counts. At finite precision it is not known, and all does.</param>
internal sealed class CharacteristicPolynomial(TermOrder order, Monomial multiplier, TorusPart? torus) : Computation
{
    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, order);
        return Factors(workspace, new Border<T>(workspace, inputs));
    }

    public List<Polynomial<T>> Factors<T>(Workspace<T> workspace, Border<T> border)
    {
        Row<T> Times(Row<T> form) => border.Multiply(multiplier, form);
        return torus is { } part ? Krylov(workspace, border, part, Times) : [Berkowitz(workspace, border, Times)];
    }

    private Monomial Power(int exponent) => Monomial.Variable(order.Variables, 0, exponent);

    // Chains v, Mv, M²v, ... make the matrix block triangular, and each chain's last relation is a factor.
    private List<Polynomial<T>> Krylov<T>(
        Workspace<T> workspace,
        Border<T> border,
        TorusPart part,
        Func<Row<T>, Row<T>> times
    )
    {
        var span = new Elimination<T>(workspace.With(order with { UsesValuation = false }), border.StandardIds);
        List<(int Label, Row<T> Row)> basis = [];
        List<(int Label, Row<T> Row)> ends = [];
        List<int> chainOf = [];
        foreach (var start in part.Generators(workspace, border).TakeWhile(_ => basis.Count < part.Dimension))
        {
            var vector = start;
            int length = 0;
            for (; span.Insert(vector with { Step = null }); length++)
            {
                basis.Add((workspace.Table.Intern(Power(length)), vector));
                chainOf.Add(ends.Count);
                vector = times(vector);
            }

            if (length > 0)
            {
                ends.Add((workspace.Table.Intern(Power(length)), vector));
            }
        }

        int[] pivots =
            span.Rank == part.Dimension
                ? [.. Enumerable.Range(0, span.Rank).Select(span.LeadOf)]
                : throw new UnluckyException("two primes gave different ranks");
        return
        [
            .. LinearSystem<T>
                .Relations(workspace, basis, ends, pivots, (end, member) => chainOf[member] == end)
                .Select(workspace.ToPolynomial),
        ];
    }

    // Berkowitz's algorithm has no division or zero test, so it serves at finite precision whatever the eigenvalues.
    private Polynomial<T> Berkowitz<T>(Workspace<T> workspace, Border<T> border, Func<Row<T>, Row<T>> times)
    {
        var field = workspace.Field;
        var matrix = border.Standard.ConvertAll(b => border.Coordinates(times(workspace.ToRow(b))));

        // From the leading coefficient down, for the leading k by k submatrix.
        T[] coefficients = [field.One];
        for (int k = 0; k < matrix.Count; k++)
        {
            var toeplitz = new T[k + 2];
            toeplitz[0] = field.One;
            T[] walk = matrix[k][..(k + 1)];
            for (int j = 1; j <= k + 1; j++)
            {
                workspace.Job.Poll();
                toeplitz[j] = field.Negate(walk[k]);
                var next = new T[k + 1];
                for (int i = 0; i < k && j <= k; i++)
                {
                    field.AddMultiple(next, walk[i], matrix[i].AsSpan(0, k + 1));
                }

                walk = next;
            }

            var longer = new T[k + 2];
            field.Convolve(toeplitz, coefficients, longer);
            coefficients = longer;
        }

        return Polynomial<T>.Of(coefficients.Select((c, i) => (Power(matrix.Count - i), c)));
    }
}
