using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.ChangeOfOrder;

/// <summary>
/// FGLM: monomials become vectors in the quotient, and the new basis is the linear relations among
/// them. Subclasses decide which monomials are standard. The inputs are a reduced basis.
/// </summary>
internal abstract class Fglm(TermOrder source, TermOrder target) : Computation
{
    protected TermOrder Target => target;

    public sealed override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, source);
        var border = new Border<T>(workspace, inputs);
        if (
            !context.Field.KnowsZero
            && this is ClassicalFglm { ShapePosition: true }
            && HessenbergShape.Try(workspace, border) is { } shape
        )
        {
            return shape;
        }

        var one = Monomial.One(source.Variables);
        var vectors = new Dictionary<Monomial, Row<T>> { [one] = border.NormalForm(one) };
        Row<T> VectorOf(Monomial m)
        {
            if (!vectors.TryGetValue(m, out var vector))
            {
                int variable = Enumerable
                    .Range(0, m.Count)
                    .Last(i => m[i] > 0 && vectors.ContainsKey(m.With(i, m[i] - 1)));
                vector = border.Multiply(variable, vectors[m.With(variable, m[variable] - 1)]);
                vectors[m] = vector;
                context.Job.Report(Math.Min(vectors.Count, border.Standard.Count), border.Standard.Count);
            }

            return vector;
        }

        var (standard, leads) = Classify(workspace, border, VectorOf);
        (int, Row<T>) Labelled(Monomial m) => (workspace.Table.Intern(m), VectorOf(m));
        var inIdeal = leads.ToLookup(m => VectorOf(m).Length == 0);
        Row<T>[] relations;
        try
        {
            relations = LinearSystem<T>.Relations(
                workspace,
                [.. standard.Select(Labelled)],
                [.. inIdeal[false].Select(Labelled)],
                border.StandardIds
            );
        }
        catch (UnluckyException) when (!context.Field.KnowsZero && this is ClassicalFglm { ShapePosition: true })
        {
            // The powers were taken for independent, and the solve has met exact zeros.
            throw ClassicalFglm.NotInShapePosition("fewer than all", standard.Count);
        }

        var basis = relations.Concat(inIdeal[true].Select(workspace.ToRow)).Select(workspace.ToPolynomial);

        // Monomials that cannot occur below a leading one have coefficient zero, even where digits cannot show it.
        bool CanOccur(Monomial m, Monomial lead) =>
            target.UsesValuation ? m.Degree <= lead.Degree : target.Compare(m, lead) <= 0;
        return target.Ascending(
            basis.Select(g => context.Field.KnowsZero ? g : g.Where((m, _) => CanOccur(m, g.Lead))),
            g => g.Lead
        );
    }

    protected abstract (List<Monomial> Standard, List<Monomial> Leads) Classify<T>(
        Workspace<T> workspace,
        Border<T> border,
        Func<Monomial, Row<T>> vectorOf
    );
}

/// <summary>
/// To a classical order: the monomials in increasing order, each standard if its vector is independent of those before.
/// </summary>
internal sealed class ClassicalFglm(TermOrder source, TermOrder target) : Fglm(source, target)
{
    /// <summary>
    /// Whether to insist on the shape (x_1 - g_1(z), ..., f(z)), which needs only the last variable's matrix.
    /// </summary>
    public bool ShapePosition { get; init; }

    public static InputException NotInShapePosition(string reached, int dimension) =>
        new(
            $"The ideal is not in shape position: the last variable generates {reached} of the quotient's "
                + $"{dimension} dimensions. "
                + "Use to_classical(\"lex\"), or change the coordinates."
        );

    protected override (List<Monomial> Standard, List<Monomial> Leads) Classify<T>(
        Workspace<T> workspace,
        Border<T> border,
        Func<Monomial, Row<T>> vectorOf
    )
    {
        var field = workspace.Field;
        int n = Target.Variables;
        int dimension = border.Standard.Count;
        var span = new Elimination<T>(
            workspace.With(
                new TermOrder(Target.Algebra, Tiebreak.Lex) { Graded = false, UsesValuation = field.IsApproximate }
            ),
            border.StandardIds
        );
        List<Monomial> standard = [];
        List<Monomial> leads = [];
        var queue = new SortedSet<Monomial>(Comparer<Monomial>.Create(Target.Compare)) { Monomial.One(n) };
        while (queue.Min is { } m && queue.Remove(m))
        {
            if (leads.Exists(lead => lead.Divides(m)))
            {
                continue;
            }

            // At finite precision the final solve, with its better pivots, decides whether the powers are independent.
            var vector = vectorOf(m);
            if (
                standard.Count < dimension
                && (
                    (ShapePosition && !field.KnowsZero && vector.Length > 0) || span.Insert(vector with { Step = null })
                )
            )
            {
                standard.Add(m);
                queue.UnionWith(Enumerable.Range(0, n).Select(m.TimesVariable));
                continue;
            }

            leads.Add(
                ShapePosition && standard.Count < dimension
                    ? throw NotInShapePosition($"only {standard.Count}", dimension)
                    : m
            );
        }

        return (standard, leads);
    }
}

/// <summary>
/// To a tropical order: Algorithms 4 and 5 of the FGLM paper. A relation does not show which of its monomials leads, so
/// a whole degree is column-reduced at once, each time at the entry M[i, α] for which x^α / M[i, α] is least.
/// </summary>
internal sealed class TropicalFglm(TermOrder source, TermOrder target) : Fglm(source, target)
{
    public override bool NeedsValuation => Target.UsesValuation;

    protected override (List<Monomial> Standard, List<Monomial> Leads) Classify<T>(
        Workspace<T> workspace,
        Border<T> border,
        Func<Monomial, Row<T>> vectorOf
    )
    {
        var field = workspace.Field;
        List<(int Row, T[] Column)> pivots = [];
        List<Monomial> standard = [];
        List<Monomial> leads = [];
        List<Monomial> layer = [Monomial.One(Target.Variables)];
        while (layer.Count > 0)
        {
            var columns = layer.ConvertAll(m => (Monomial: m, Entries: border.Coordinates(vectorOf(m))));
            int first = standard.Count;
            int applied = 0;
            while (true)
            {
                var recent = pivots[applied..];
                workspace.Job.For(
                    columns.Count,
                    field.Cost * columns.Count * recent.Count * border.Standard.Count,
                    (j, _) => recent.ForEach(pivot => Eliminate(field, columns[j].Entries, pivot))
                );
                applied = pivots.Count;
                if (LeastEntry(field, columns) is not var (row, column))
                {
                    break;
                }

                pivots.Add((row, field.Scaled(columns[column].Entries, field.Invert(columns[column].Entries[row]))));
                standard.Add(columns[column].Monomial);
                columns.RemoveAt(column);
            }

            leads.AddRange(columns.Select(column => column.Monomial));
            layer = new Staircase(Target.Variables, leads).StandardMultiples(standard[first..]);
        }

        return (standard, leads);
    }

    private static void Eliminate<T>(Field<T> field, T[] entries, (int Row, T[] Column) pivot)
    {
        if (!field.IsZero(entries[pivot.Row]))
        {
            Job.PollCurrent();
            field.AddMultiple(entries, field.Negate(entries[pivot.Row]), pivot.Column);
            entries[pivot.Row] = default!;
        }
    }

    private (int Row, int Column)? LeastEntry<T>(Field<T> field, List<(Monomial Monomial, T[] Entries)> columns)
    {
        (int Row, int Column, Rank Rank)? least = null;
        foreach (var (j, (monomial, entries)) in columns.Index())
        {
            Job.PollCurrent();
            int[] rows = [.. Enumerable.Range(0, entries.Length).Where(k => !field.IsZero(entries[k]))];
            if (rows.Length > 0)
            {
                int row = rows.MinBy(k => (field.Valuation(entries[k]), !field.IsDecided(entries[k])));
                var rank = Target.Shift(
                    Target.RankOf(monomial),
                    Target.UsesValuation ? -field.Valuation(entries[row]) : 0
                );
                least = least is null || Target.Compare(rank, least.Value.Rank) < 0 ? (row, j, rank) : least;
            }
        }

        return least is var (i, column, _) ? (i, column) : null;
    }
}
