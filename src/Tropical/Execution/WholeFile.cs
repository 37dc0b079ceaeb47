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
    private const int Block = 1 << 16;
    private const int MostLinks = 40;
    private const int LongestStem = 40;
    private const uint AnyoneMayWrite = 0b110_110_110;
    private const string OwnDescriptors = "/proc/self/fd";

    /// <summary>For a file that must exist.</summary>
    public static byte[] Read(string path) =>
        ReadIfPresent(path) ?? throw new InputException($"'{path}' cannot be read: there is no such file.");

    public static byte[]? ReadIfPresent(string path)
    {
        try
        {
            return Posix.Status(path) switch
            {
                null => null,
                { IsFolder: true } => throw new InputException($"'{path}' cannot be read: it is a folder."),
                _ => Contents(path),
            };
        }
        catch (SystemCallException error)
        {
            throw new InputException($"'{path}' cannot be read: {error.Message}.");
        }
    }

    /// <param name="pieces">The text, which is made while it is written.</param>
    public static void Write(string path, IEnumerable<string> pieces)
    {
        try
        {
            var (old, target) = (Posix.Status(path), BehindLinks(path));
            if (old is { IsRegular: false } || IsOpenFile(target))
            {
                // A pipe, a device or a log that is being written must not be replaced.
                using var stream = OwnDescriptor(target) ?? Posix.Open(path, Posix.WriteOnly | Posix.Append);
                Pour(pieces, stream);
                return;
            }

            Replace(target, old, pieces);
        }
        catch (SystemCallException error)
        {
            throw new InputException($"'{path}' cannot be written, and is left as it was: {error.Message}.");
        }
    }

    private static byte[] Contents(string path)
    {
        using var file = Posix.Open(path, Posix.ReadOnly);
        using var contents = new MemoryStream();
        var buffer = new byte[Block];
        for (int count; (count = Posix.Read(file, buffer)) > 0;)
        {
            Job.PollCurrent();
            if (contents.Length + count > Limits.FileBytes)
            {
                throw new LimitException($"'{path}' is longer than the limit of {Limits.FileBytes} bytes.");
            }

            contents.Write(buffer, 0, count);
        }

        return contents.ToArray();
    }

    private static void Replace(string target, Posix.FileStatus? old, IEnumerable<string> pieces)
    {
        if (old is not null)
        {
            Posix.RequireWritable(target);
        }

        // No two writers share a draft, and nothing is locked, since locks may not reach another machine.
        string place = FolderOf(target);
        using var folder = IfAllowed(() => Posix.Open(place + ".", Posix.ReadOnly));
        string stem = string.Concat(target[place.Length..].EnumerateRunes().Take(LongestStem));
        string mark = $"{XxHash64.HashToUInt64(Encoding.UTF8.GetBytes($"{Environment.MachineName}/{target[place.Length..]}")):x}";
        ClearDrafts(place, mark);
        string draft = $"{place}.{stem}.{mark}.{Posix.ProcessId()}.{Random.Shared.NextInt64():x}.partial";
        using var file = Posix.Open(draft, Posix.WriteOnly | Posix.CreateNew, old?.Permissions ?? AnyoneMayWrite);
        try
        {
            if (old is { } status)
            {
                Posix.TakePermissions(file, status);
            }

            Pour(pieces, file);
            Posix.Sync(file);
            Posix.Rename(draft, target);
        }
        catch
        {
            Posix.TryDelete(draft);
            throw;
        }

        // The new name is on the disk only once its folder is.
        if (folder is not null)
        {
            IfAllowed(() =>
            {
                Posix.Sync(folder);
                return folder;
            });
        }
    }

    private static void Pour(IEnumerable<string> pieces, SafeFileHandle file)
    {
        var pending = new StringBuilder();
        void Flush()
        {
            Job.PollCurrent();
            Posix.Write(file, Encoding.UTF8.GetBytes(pending.ToString()));
            pending.Clear();
        }

        foreach (string piece in pieces)
        {
            if (pending.Append(piece).Length >= Block)
            {
                Flush();
            }
        }

        Flush();
    }

    // Those that killed processes of this machine left for the same file.
    private static void ClearDrafts(string place, string mark)
    {
        var hiddenToo = new EnumerationOptions { AttributesToSkip = 0 };
        foreach (string draft in Directory.Exists(place + ".") ? Directory.GetFiles(place + ".", $".*.{mark}.*.partial", hiddenToo) : [])
        {
            if (int.TryParse(draft.Split('.')[^3], out int writer) && !Posix.IsRunning(writer))
            {
                Posix.TryDelete(draft);
            }
        }
    }

    // A link stays a link, also one whose target is still to be made.
    private static string BehindLinks(string path)
    {
        for (int links = 0; links < MostLinks && !IsOpenFile(path) && Posix.LinkTarget(path) is { } target; links++)
        {
            path = target.StartsWith('/') ? target : FolderOf(path) + target;
        }

        return path;
    }

    // Linux lists the files that a process has open as links under /proc, where /dev/stdout leads.
    private static bool IsOpenFile(string path) =>
        Posix.Status(FolderOf(path) + ".") is { } folder && folder.Device == Posix.Status(OwnDescriptors)?.Device;

    // Opening it again would lose its position.
    private static SafeFileHandle? OwnDescriptor(string path) =>
        IsOpenFile(path)
        && Posix.Status(FolderOf(path) + ".")?.Inode == Posix.Status(OwnDescriptors)?.Inode
        && int.TryParse(Path.GetFileName(path), out int number)
            ? new(number, ownsHandle: false)
            : null;

    private static string FolderOf(string path) => path[..(path.LastIndexOf('/') + 1)];

    // Some folders take files but cannot be opened, and some file systems cannot sync one.
    private static SafeFileHandle? IfAllowed(Func<SafeFileHandle> call)
    {
        try
        {
            return call();
        }
        catch (SystemCallException)
        {
            return null;
        }
    }
}
