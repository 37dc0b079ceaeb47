using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Varieties;

/// <summary>
/// Forces the multiplicities of candidate cells by their push-forwards (Sturmfels and Tevelev). Over a point of a base,
/// the cells on which a multiplier has one value count as many as the eliminant has roots of that valuation. A sum of
/// zero removes all its cells, and a sum with one unknown fixes it. The balancing condition gives more equations.
/// </summary>
/// <param name="cells">The multiplicity 0 stands for one that is not known.</param>
internal sealed class Multiplicities(List<Cell> cells, Job job)
{
    // A cell is met at a random mix of its rays. Larger shares make a point on a wall rarer, and its entries longer.
    private const int LargestShare = 1000;

    // So many unknowns are solved for together. With more, the elimination costs more than another projection.
    private const int MostSolved = 400;

    private readonly Integer?[] known =
    [
        .. cells.Select(cell => cell.Multiplicity.IsZero ? (Integer?)null : cell.Multiplicity),
    ];
    private readonly List<Equation>?[] equationsOf = new List<Equation>?[cells.Count];

    // A fixed seed is safe: every point off the walls gives true equations.
    private readonly Random random = new(0);
    private bool isBalanced;

    public List<Cell> Unknown => Open.ConvertAll(i => cells[i]);

    /// <summary>The cells whose multiplicities are known, and are not zero.</summary>
    public List<Cell> Found =>
        [
            .. cells
                .Zip(known)
                .Where(pair => pair.Second > 0)
                .Select(pair => pair.First.WithMultiplicity(pair.Second!.Value)),
        ];

    private List<int> Open => [.. Enumerable.Range(0, cells.Count).Where(i => known[i] is null)];

    /// <summary>Uses the equations over one point of each unknown cell that is a sheet over a base.</summary>
    public void Force(IProjections projections)
    {
        var sheets = new Sheet?[cells.Count];
        job.For(cells.Count, 10_000.0 * cells.Count, (i, _) =>
            sheets[i] = known[i] is { IsZero: true } ? null : Sheet.Of(cells[i], projections.Base)
        );
        for (int i = 0; i < cells.Count; i++)
        {
            for (bool isDone = known[i] is not null || sheets[i] is null; !isDone;)
            {
                job.Poll();
                var mix = Array.ConvertAll(cells[i].Rays, _ => (Integer)random.Next(1, LargestShare));
                var inside = new Point(
                    Vectors.Mix(cells[i].Lines.Length, mix, Array.ConvertAll(cells[i].Rays, ray => ray.Entries))
                );
                isDone = ForceOver(inside.Under(projections.Base), sheets, projections);
            }
        }
    }

    /// <summary>Uses the balancing at the ridges of the unknown cells, and solves all equations together.</summary>
    public void Balance()
    {
        if (!isBalanced)
        {
            BalanceAtRidges();
            isBalanced = true;
        }

        for (int before = MostSolved + 1; Open is var open && open.Count < before; before = open.Count)
        {
            SolveFor(open);
        }
    }

    private static Integer[] SpanOf(Cell ridge) =>
        [.. Lattice.Echelon(ridge.Rays.Select(ray => ray.Entries)).SelectMany(row => row)];

    private void BalanceAtRidges()
    {
        var sides =
            from i in Enumerable.Range(0, cells.Count)
            where known[i] is not { IsZero: true }
            from rays in cells[i].Facets.Select(cells[i].RaysOf)
            where Cell.IsFinite(rays)
            select (Cell: i, Ridge: new Cell(rays, cells[i].Lines));
        foreach (var inOneSpan in sides.GroupBy(side => SpanOf(side.Ridge), Vectors.Equality))
        {
            var ridges = inOneSpan.Where(side => known[side.Cell] is null).Select(side => side.Ridge);
            ridges.DistinctBy(ridge => ridge.Centre).ToList().ForEach(ridge => BalanceAt(ridge, inOneSpan));
        }
    }

    // Two cells may meet in part of a ridge, so each cell counts whose own ridge has this one's centre inside.
    private void BalanceAt(Cell ridge, IEnumerable<(int Cell, Cell Ridge)> sides)
    {
        var (span, centre) = (ridge.Span, ridge.Centre);
        var around = sides
            .Where(side => side.Ridge.Centre == centre || side.Ridge.ContainsWithinItsSpan(centre))
            .ToList();
        if (ridge.Rank > 1 && around.Exists(side => side.Ridge.Rays.Contains(centre)))
        {
            return;
        }

        var directions = around.ConvertAll(side =>
            span.ClassOf(span.Towards(cells[side.Cell].Rays.Except(side.Ridge.Rays).First()))
        );
        for (int k = 0; k < span.Others.Length; k++)
        {
            var terms = around.Zip(directions, (side, direction) => (side.Cell, Factor: direction[k]));
            Add(new([.. terms.Where(term => !term.Factor.IsZero)], 0));
        }
    }

    private void SolveFor(List<int> open)
    {
        Integer[] RowOf(Equation equation)
        {
            var (terms, rest) = Reduced(equation);
            Integer[] row = [.. new Integer[open.Count], rest];
            Array.ForEach(terms, term => row[open.BinarySearch(term.Cell)] = term.Factor);
            return row;
        }

        var rows = open.SelectMany(i => equationsOf[i] ?? []).Distinct().Select(RowOf).Distinct(Vectors.Equality);
        foreach (var row in Lattice.Echelon(rows))
        {
            Add(new([.. open.Zip(row).Where(term => !term.Second.IsZero)], row[^1]));
        }
    }

    // False if the point lies on a wall.
    private bool ForceOver(Point point, Sheet?[] sheets, IProjections projections)
    {
        List<(int Cell, Point Point)> fibre = [];
        for (int i = 0; i < sheets.Length; i++)
        {
            switch (known[i] is { IsZero: true } ? -1 : sheets[i]?.Side(point))
            {
                case 0:
                    return false;
                case > 0:
                    fibre.Add((i, sheets[i]!.Above(point)));
                    break;
            }
        }

        foreach (var (multiplier, roots) in projections.RootsOver(point))
        {
            foreach (
                var level in fibre.GroupBy(above =>
                    Rational.Of(multiplier.Dot(above.Point.Numerators), above.Point.Denominator)
                )
            )
            {
                roots.Remove(level.Key, out int count);
                Add(new([.. level.Select(above => (above.Cell, sheets[above.Cell]!.Index))], count));
            }

            if (roots.Count > 0)
            {
                throw new UnluckyException("a root of an eliminant had no cell");
            }
        }
        return true;
    }

    // Keeps an equation, and draws what follows from it one unknown at a time.
    private void Add(Equation first)
    {
        Array.ForEach(Reduced(first).Terms, term => (equationsOf[term.Cell] ??= []).Add(first));
        var pending = new Stack<Equation>([first]);
        while (pending.TryPop(out var equation))
        {
            var (open, rest) = Reduced(equation);
            bool hasOneSign = Array.TrueForAll(open, term => term.Factor.Sign == open[0].Factor.Sign);
            bool isPossible = open switch
            {
                [] => rest.IsZero,
                [var only] when !(rest % only.Factor.Abs()).IsZero => false,
                _ => !hasOneSign || rest.Sign != -open[0].Factor.Sign,
            };
            if (!isPossible)
            {
                throw new UnluckyException("two projections disagreed");
            }

            var forced = open.Where(term => open.Length == 1 || (hasOneSign && rest.Abs() < term.Factor.Abs()));
            foreach (var (cell, factor) in forced)
            {
                known[cell] = rest.Abs() / factor.Abs();
                equationsOf[cell]!.ForEach(pending.Push);
            }
        }
    }

    // The same equation in the unknown cells alone.
    private Equation Reduced(Equation equation) =>
        new(
            Array.FindAll(equation.Terms, term => known[term.Cell] is null),
            equation.Terms.Aggregate(equation.Sum, (sum, term) => sum - ((known[term.Cell] ?? 0) * term.Factor))
        );

    private sealed record Equation((int Cell, Integer Factor)[] Terms, Integer Sum);
}
