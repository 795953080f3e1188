using System.Diagnostics;
using System.Globalization;
using static System.FormattableString;

namespace Cityloom.Cli;

/// <summary>The process that a run's lock file names.</summary>
/// <remarks>A free lock proves nothing, since a file system may have no locks, or only on each node.</remarks>
/// <param name="Id">The process's id.</param>
/// <param name="Machine">Where that id has a meaning.</param>
internal sealed record RunOwner(int Id, string Machine)
{
    public static RunOwner Self { get; } = new(Environment.ProcessId, ThisMachine());

    public bool IsOnThisMachine => Machine == Self.Machine;

    /// <summary>Only its own machine can tell. An id that has been given out again counts as running, which is safe.</summary>
    public bool IsRunning
    {
        get
        {
            try
            {
                Process.GetProcessById(Id).Dispose();
                return true;
            }
            catch (ArgumentException)
            {
                return false;
            }
        }
    }

    /// <returns>Null for a text that names no one, as in the empty lock files of Cityloom 0.1.0.</returns>
    public static RunOwner? Parse(string text) =>
        text.Split('\n') is [var id, var machine, ""] && int.TryParse(id, CultureInfo.InvariantCulture, out int number)
            ? new RunOwner(number, machine)
            : null;

    public override string ToString() => Invariant($"{Id}\n{Machine}\n");

    /// <summary>Containers may share a host name and yet not see one another's processes.</summary>
    private static string ThisMachine()
    {
        if (!OperatingSystem.IsLinux())
            return Environment.MachineName;
        try
        {
            string boot = File.ReadAllText("/proc/sys/kernel/random/boot_id").Trim();
            string processes = new FileInfo("/proc/self/ns/pid").LinkTarget ?? throw new IOException();
            return $"{Environment.MachineName} {boot} {processes}";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // No other run will take this for its own machine.
            return $"{Environment.MachineName} {Guid.NewGuid()}";
        }
    }
}
