namespace Cityloom.Systems;

/// <summary>Adds to Cityloom. <c>--plugin</c> makes one of each public class in its file that implements this.</summary>
public interface IPlugin
{
    /// <summary>Runs once, before any city. What it registers may be called for many cities at once, on different threads.</summary>
    void Register(Extensions extensions);
}
