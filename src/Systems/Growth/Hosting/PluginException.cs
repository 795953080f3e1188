namespace Cityloom.Systems;

/// <summary>A plug-in that was loaded from a file has thrown; the message names the file, the work and the cause.</summary>
public sealed class PluginException(string message, Exception cause) : Exception(message, cause);
