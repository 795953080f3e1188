using System.Runtime.InteropServices;
using System.Text;

namespace Cityloom.Formats;

/// <summary>A file as Linux knows it, whatever its names. .NET has no way to ask for this.</summary>
/// <param name="Device">Its file system.</param>
/// <param name="Inode">Its number there.</param>
/// <param name="IsPlain">False for a folder, a pipe, a socket or a device.</param>
internal readonly record struct FileNode(ulong Device, ulong Inode, bool IsPlain)
{
    // From statx(2), whose record is the same on every processor.
    private const int WorkingFolder = -100;
    private const uint TypeAndInode = 0x101;
    private const int RecordBytes = 256;
    private const int ModeOffset = 28;
    private const int InodeOffset = 32;
    private const int DeviceOffset = 136;
    private const int TypeBits = 0xf000;
    private const int PlainFile = 0x8000;

    /// <summary>The file at the end of any links; null if there is none, or if the system cannot tell.</summary>
    public static FileNode? At(string path)
    {
        var record = new byte[RecordBytes];
        try
        {
            if (!OperatingSystem.IsLinux() || Statx(WorkingFolder, Encoding.UTF8.GetBytes(path + '\0'), 0, TypeAndInode, record) != 0)
                return null;
        }
        catch (Exception error) when (error is EntryPointNotFoundException or DllNotFoundException)
        {
            return null;
        }

        ulong inode = BitConverter.ToUInt64(record, InodeOffset);
        if ((BitConverter.ToUInt32(record) & TypeAndInode) != TypeAndInode || inode == 0)
            return null;
        bool isPlain = (BitConverter.ToUInt16(record, ModeOffset) & TypeBits) == PlainFile;
        return new FileNode(BitConverter.ToUInt64(record, DeviceOffset), inode, isPlain);
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, uint wanted, [Out] byte[] record);
}
