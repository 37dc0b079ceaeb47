using Tropical.LocalRoots;

namespace Tropical.Solutions;

/// <summary>What the digits decide about the solutions in a polydisc.</summary>
/// <param name="Sole">Each holds one zero of n of the equations, at which the others have no known digit.</param>
/// <param name="Undecided">Any other solution lies in one of these.</param>
internal sealed record Isolation(List<Polydisc> Sole, List<Polydisc> Undecided);

/// <summary>
/// Finds the solutions over K in a polydisc, by cutting it into the residue classes that may hold some.
/// </summary>
/// <param name="valuations">If given, only solutions with these matter.</param>
internal sealed class ResidueClasses<T>(ResidueDigits<T> digits, int[]? valuations)
{
    /// <summary>The solutions in the whole polydisc and all extensions, if every lift has as many.</summary>
    public int? Count(DiscSystem system) => new Reduction<T>(system, digits, []).Count;

    /// <summary>Whether they are infinitely many, for every lift or for those that have any.</summary>
    public bool IsEndless(DiscSystem system) =>
        system.Rows.Length < system.Variables && new Reduction<T>(system, digits, UnitsIn(system.Disc)).Dimension >= 0;

    public Isolation Isolate(DiscSystem whole)
    {
        var found = new Isolation([], []);
        for (var pending = new Stack<DiscSystem>([whole]); pending.TryPop(out var system);)
        {
            system.Ground.Job.Poll();
            if (SoleZero.Of(system) is { } zeros)
            {
                found.Sole.AddRange(zeros);
            }
            else if (
                new Reduction<T>(system, digits, UnitsIn(system.Disc)).Parts(i => HasDigits(whole, system, i)) is
                { } parts
            )
            {
                parts.Reverse().ToList().ForEach(pending.Push);
            }
            else
            {
                found.Undecided.Add(system.Disc);
            }
        }
        return found;
    }

    /// <summary>Polydiscs over K that hold all solutions in all extensions, but for some known ones.</summary>
    /// <param name="known">How many of those a polydisc is sure to hold, or null if the digits do not say.</param>
    public List<Polydisc> Enclose(DiscSystem whole, Func<Polydisc, int?> known)
    {
        List<Polydisc> found = [];
        int? Missing(DiscSystem system) => Count(system) - known(system.Disc);
        for (var pending = new Stack<(DiscSystem, int?)>([(whole, Missing(whole))]); pending.TryPop(out var next);)
        {
            var (system, missing) = next;
            var parts =
                missing > 0
                    ? new Reduction<T>(system, digits, [])
                        .Parts(i => HasDigits(whole, system, i))
                        ?.Select(part => (Part: part, Missing: Missing(part)))
                        .ToList()
                    : null;
            if (parts is not null && parts.Aggregate((int?)0, (sum, part) => sum + part.Missing) == missing)
            {
                parts.ForEach(part => pending.Push(part));
            }
            else if (missing != 0)
            {
                found.Add(system.Disc);
            }
        }
        return found;
    }

    // Exact zeros among the coefficients could let a polydisc shrink for ever.
    private static bool HasDigits(DiscSystem whole, DiscSystem part, int variable) =>
        part.Disc.Radii[variable] - whole.Disc.Radii[variable] < part.Ground.Capacity / 2;

    private int[] UnitsIn(Polydisc disc) =>
        [
            .. disc
                .Intervals.Index()
                .Where(x => x.Item.Digits == 0 && x.Item.Order == valuations?[x.Index])
                .Select(x => x.Index),
        ];
}
