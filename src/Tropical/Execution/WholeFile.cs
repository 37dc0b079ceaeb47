using System.IO.Hashing;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Tropical.Execution;

/// <summary>
/// Reads and writes files whole. A file that is written holds its old or its new contents, whenever the process or the
/// machine stops: the text goes to a draft beside it, which then takes its name.
/// </summary>
internal static class WholeFile
{
    private const int BufferSize = 1 << 16;
    private const int MostLinks = 40;
    private const int LongestStem = 40;
    private const UnixFileMode AnyoneMayWrite = (UnixFileMode)0b110_110_110;

    /// <summary>Reads a file that must exist.</summary>
    public static byte[] Read(string path) =>
        ReadIfPresent(path) ?? throw new InputException($"'{path}' cannot be read: there is no such file.");

    public static byte[]? ReadIfPresent(string path)
    {
        try
        {
            return Posix.Status(path) switch
            {
                null => null,
                { IsFolder: true } => throw new IOException("it is a folder"),
                _ => Contents(path),
            };
        }
        catch (Exception error) when (CauseOf(error) is { } cause)
        {
            throw new InputException($"'{path}' cannot be read: {cause}.");
        }
    }

    /// <param name="pieces">The text, which is made while it is written.</param>
    public static void Write(string path, IEnumerable<string> pieces)
    {
        try
        {
            var (old, (folder, name)) = (Posix.Status(path), BehindLinks(path));
            if (old is { IsRegular: false } || IsOpenFile(folder))
            {
                // A pipe, a device or a log must not be replaced. Opening a descriptor again would lose its position.
                using var file = folder == Posix.RealPath("/proc/self/fd") && int.TryParse(name, out int number)
                    ? new SafeFileHandle(number, ownsHandle: false)
                    : Posix.Open(path, Posix.WriteOnly | Posix.Append);
                Pour(pieces, file, toDisk: false);
                return;
            }
            Replace(folder, name, old, pieces);
        }
        catch (Exception error) when (CauseOf(error) is { } cause)
        {
            throw new InputException($"'{path}' cannot be written, and is left as it was: {cause}.");
        }
    }

    private static string? CauseOf(Exception error) =>
        error switch
        {
            IOException or UnauthorizedAccessException => error.GetBaseException().Message.TrimEnd('.'),
            ArgumentOutOfRangeException { ParamName: "value" } => "File too large",
            _ => null,
        };

    private static byte[] Contents(string path)
    {
        using var file = new FileStream(Posix.Open(path, Posix.ReadOnly), FileAccess.Read, bufferSize: 0);
        using var contents = new MemoryStream();
        var buffer = new byte[BufferSize];
        for (int count; (count = file.Read(buffer)) > 0; contents.Write(buffer, 0, count))
        {
            Job.PollCurrent();
            if (contents.Length + count > Limits.FileBytes)
            {
                throw new LimitException($"'{path}' is longer than the limit of {Limits.FileBytes} bytes.");
            }
        }
        return contents.ToArray();
    }

    private static void Replace(string folder, string name, Posix.FileStatus? old, IEnumerable<string> pieces)
    {
        string target = Path.Join(folder, name);
        // A file that may not be written is not replaced either.
        (old is null ? null : Posix.Open(target, Posix.WriteOnly))?.Dispose();

        // No two writers share a draft, and nothing is locked, since locks may not reach another machine. A draft names
        // its machine and its process, so that a killed writer's is known. .NET's own process id is stale after a fork.
        string mark = $"{XxHash64.HashToUInt64(Encoding.UTF8.GetBytes($"{Environment.MachineName}/{name}")):x}";
        var drafts = Directory.GetFiles(
            folder,
            $".*.{mark}.*.partial",
            new EnumerationOptions { AttributesToSkip = 0 }
        );
        Array.ForEach(Array.FindAll(drafts, left => !Directory.Exists("/proc/" + left.Split('.')[^3])), left =>
            IfAllowed(() => File.Delete(left))
        );
        var (stem, process) = (
            string.Concat(name.EnumerateRunes().Take(LongestStem)),
            Path.GetFileName(Posix.RealPath("/proc/self"))
        );
        string draft = Path.Join(folder, $".{stem}.{mark}.{process}.{Random.Shared.NextInt64():x}.partial");
        using var file = Posix.Open(draft, Posix.WriteOnly | Posix.CreateNew, old?.Permissions ?? AnyoneMayWrite);
        try
        {
            if (old is { } status)
            {
                Posix.TakePermissions(file, status);
            }
            Pour(pieces, file, toDisk: true);
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            IfAllowed(() => File.Delete(draft));
        }

        // The new name is on the disk only once its folder is. Some folders take files but cannot be opened.
        IfAllowed(() =>
        {
            using var opened = Posix.Open(folder, Posix.ReadOnly);
            RandomAccess.FlushToDisk(opened);
        });
    }

    private static void Pour(IEnumerable<string> pieces, SafeFileHandle file, bool toDisk)
    {
        using var stream = new FileStream(file, FileAccess.Write, BufferSize);
        foreach (string piece in pieces)
        {
            Job.PollCurrent();
            stream.Write(Encoding.UTF8.GetBytes(piece));
        }
        stream.Flush(toDisk);
        // Asking for the handle moves its position behind the text.
        _ = stream.SafeFileHandle;
    }

    // A link stays a link, also one whose target is still to be made.
    private static (string Folder, string Name) BehindLinks(string path, int links = 0)
    {
        var (folder, name) = (Posix.RealPath(path[..(path.LastIndexOf('/') + 1)] + "."), Path.GetFileName(path));
        return
            links < MostLinks && !IsOpenFile(folder) && new FileInfo(Path.Join(folder, name)).LinkTarget is { } target
            ? BehindLinks(Path.Combine(folder, target), links + 1)
            : (folder, name);
    }

    // Linux lists the files that a process has open as links under /proc, where /dev/stdout leads.
    private static bool IsOpenFile(string folder) => folder.StartsWith("/proc/", StringComparison.Ordinal);

    private static void IfAllowed(Action call)
    {
        try
        {
            call();
        }
        catch (Exception error) when (CauseOf(error) is not null) { }
    }
}
