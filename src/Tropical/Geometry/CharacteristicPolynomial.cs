using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// Factors whose product is the characteristic polynomial of multiplication by a monomial, written in
/// the first variable. Its roots are the monomial's values at the solutions. The inputs are a reduced basis.
/// </summary>
internal sealed class CharacteristicPolynomial(TermOrder order, Monomial multiplier) : Computation
{
    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, order);
        var border = new Border<T>(workspace, inputs);
        Row<T> Times(Row<T> form) => Enumerable.Range(0, order.Variables).SelectMany(i => Enumerable.Repeat(i, multiplier[i]))
            .Aggregate(form, (product, variable) => border.Multiply(variable, product));
        return context.Field.KnowsZero ? Krylov(workspace, border, Times) : [Berkowitz(workspace, border, Times)];
    }

    private Monomial Power(int exponent) => Monomial.Variable(order.Variables, 0, exponent);

    // Chains v, Mv, M²v, ... make the matrix block triangular, and each chain's last relation is a factor.
    private List<Polynomial<T>> Krylov<T>(Workspace<T> workspace, Border<T> border, Func<Row<T>, Row<T>> times)
    {
        var span = new Elimination<T>(workspace.With(order with { UsesValuation = false }), border.StandardIds);
        List<(int Label, Row<T> Row)> basis = [], ends = [];
        List<int> chainOf = [];
        List<Polynomial<T>> nilpotent = [];
        foreach (var start in border.Standard.TakeWhile(_ => basis.Count < border.Standard.Count))
        {
            var vector = workspace.ToRow(start);
            int length = 0;
            for (; vector.Length > 0 && span.Insert(vector with { Step = null }); vector = times(vector))
            {
                basis.Add((workspace.Table.Intern(Power(length++)), vector));
            }

            chainOf.AddRange(Enumerable.Repeat(vector.Length > 0 ? ends.Count : -1, length));
            if (length > 0 && vector.Length > 0)
            {
                ends.Add((workspace.Table.Intern(Power(length)), vector));
            }
            else if (length > 0)
            {
                nilpotent.Add(workspace.ToPolynomial(workspace.ToRow(Power(length))));
            }
        }

        return [.. LinearSystem<T>.Relations(workspace, basis, ends, border.StandardIds, (end, member) => chainOf[member] == end).Select(workspace.ToPolynomial), .. nilpotent];
    }

    // Berkowitz's algorithm has no division or zero test, so it serves at finite precision whatever the eigenvalues.
    private Polynomial<T> Berkowitz<T>(Workspace<T> workspace, Border<T> border, Func<Row<T>, Row<T>> times)
    {
        var field = workspace.Field;
        var matrix = border.Standard.ConvertAll(b => border.Coordinates(times(workspace.ToRow(b))));

        // From the leading coefficient down, for the leading k by k block.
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
