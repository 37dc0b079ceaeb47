using Tropical.Solutions;

namespace Tropical.Exports;

/// <summary>Solutions over a complete field. tropical.h documents each call.</summary>
public static unsafe class SolutionExports
{
    private const int Extensions = 1;
    private const int InTorus = 2;
    private const int Partial = 4;
    private const int Series = 8;

    [UnmanagedCallersOnly(EntryPoint = "managed_solve")]
    public static Status Solve(
        nint generators,
        nint point,
        nuint count,
        int digits,
        int flags,
        NativeOptions* options,
        nint* result
    )
    {
        return Call(result, options, new Question(generators, point, count, digits, flags), &Solutions);
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_solve_in")]
    public static Status SolveIn(
        nint generators,
        nint centre,
        nint radii,
        nuint radiiCount,
        nint point,
        nuint count,
        int digits,
        int flags,
        NativeOptions* options,
        nint* result
    )
    {
        return Call(
            result,
            options,
            new Question(generators, point, count, digits, flags) { Centre = centre, Radii = (radii, radiiCount) },
            &Solutions
        );
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_lift_point")]
    public static Status LiftPoint(
        nint generators,
        nint point,
        nuint count,
        int digits,
        NativeOptions* options,
        nint* result
    )
    {
        return Call(result, options, (generators, point, count, digits), &Body);
        static nint Body((nint Generators, nint Point, nuint Count, int Digits) given, Request request) =>
            Handles.Add(
                new[]
                {
                    Handles
                        .List(given.Generators)
                        .LiftPoint(Point(given.Point, given.Count), given.Digits, request.Options, request.Job),
                }
            );
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_solutions_table")]
    public static Status Table(nint solutions, nint* result)
    {
        return Call(result, null, solutions, &Body);
        static nint Body(nint solutions, Request _)
        {
            var all = Handles.Solutions(solutions);
            var entries = all.SelectMany(s =>
                (string[])
                    [
                        $"{s.Multiplicity}",
                        $"{s.Degree}",
                        .. s.Valuations.Select(v => v?.ToString() ?? (s.IsNegated ? "-inf" : "inf")),
                    ]
            );
            return NativeTable.Write(2 + (all.FirstOrDefault()?.Valuations.Count ?? 0), entries);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_solution_values")]
    public static Status Values(nint solutions, nuint index, nint* result)
    {
        return Call(result, null, (solutions, index), &Body);
        static nint Body((nint, nuint) given, Request _) => Handles.Add(At(given).Values);
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_solution_moduli")]
    public static Status Moduli(nint solutions, nuint index, nint* result)
    {
        return Call(result, null, (solutions, index), &Body);
        static nint Body((nint, nuint) given, Request _) => Handles.Add(At(given).Moduli);
    }

    private static nint Solutions(Question given, Request request)
    {
        var wanted = new SolveOptions
        {
            Digits = given.Digits,
            Point = given.Point == 0 && given.Count == 0 ? null : Point(given.Point, given.Count),
            Radii = given.Radii is var (radii, count) ? Point(radii, count) : null,
            Extensions = (given.Flags & Extensions) != 0,
            InTorus = (given.Flags & InTorus) != 0,
            Partial = (given.Flags & Partial) != 0,
            AreSeries = (given.Flags & Series) != 0,
        };
        var centre = given.Centre == 0 ? null : Handles.List(given.Centre);
        return (given.Flags & ~(Extensions | InTorus | Partial | Series)) != 0
            ? throw new InputException("The flags of tropical_solve need a newer library.")
            : Handles.Add(Handles.List(given.Generators).Solve(wanted, centre, request.Options, request.Job).ToArray());
    }

    private static Solution At((nint Solutions, nuint Index) given) =>
        Handles.Solutions(given.Solutions).ElementAtOrDefault(Index(given.Index))
        ?? throw new InputException($"There is no solution number {given.Index}.");

    private readonly record struct Question(nint Generators, nint Point, nuint Count, int Digits, int Flags)
    {
        public nint Centre { get; init; }

        public (nint Texts, nuint Count)? Radii { get; init; }
    }
}
