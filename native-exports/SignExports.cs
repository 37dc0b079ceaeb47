namespace Tropical.Exports;

/// <summary>Signed prevarieties, real points and positive parts. tropical.h documents each call.</summary>
public static unsafe class SignExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_signed_terms")]
    public static Status SignedTerms(nint polynomials, nint signs, NativeOptions* options, nint* result)
    {
        return Call(result, options, (polynomials, signs), &Body);
        static nint Body((nint Polynomials, nint Signs) given, Request request) =>
            NativeTable.Write(
                Handles
                    .List(given.Polynomials)
                    .SignedTerms(Text(given.Signs, "the signs"), request.Options, request.Job),
                signs: 1
            );
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_search_signed_prevariety")]
    public static Status SignedPrevariety(
        nint terms,
        nint symmetries,
        nuint count,
        nint within,
        NativeOptions* options,
        nint* result
    )
    {
        return Call(result, options, (terms, symmetries, count, within), &Body);
        static nint Body((nint Terms, nint Symmetries, nuint Count, nint Within) given, Request request)
        {
            var polynomials = NativeTable.ReadTerms(given.Terms, request.Options, signs: 1);
            return Handles.Add(
                polynomials.SignedPrevariety(
                    NativeSymmetry.Read(given.Symmetries, given.Count, polynomials.Variables),
                    given.Within == 0 ? null : Handles.Complex(given.Within),
                    request.Job
                )
            );
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_signed_points")]
    public static Status SignedPoints(nint generators, nint signs, NativeOptions* options, nint* result)
    {
        return Call(result, options, (generators, signs), &Body);
        static nint Body((nint Generators, nint Signs) given, Request request)
        {
            var ideal = Handles.List(given.Generators);
            var points = ideal.SignedPoints(Text(given.Signs, "the signs"), request.Options, request.Job);
            return NativeTable.Write(
                ideal.Ring.Variables.Count + 1,
                points.SelectMany(row => row.Point.Append(row.Count))
            );
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_positive_part")]
    public static Status PositivePart(
        nint generators,
        nint variety,
        nint signs,
        int partial,
        NativeOptions* options,
        nint* result
    )
    {
        return Call(result, options, (generators, variety, signs, partial), &Body);
        static nint Body((nint Generators, nint Variety, nint Signs, int Partial) given, Request request) =>
            Handles.Add(
                Handles
                    .List(given.Generators)
                    .PositivePart(
                        Handles.Complex(given.Variety),
                        Text(given.Signs, "the signs"),
                        given.Partial != 0,
                        request.Options,
                        request.Job
                    )
            );
    }
}
