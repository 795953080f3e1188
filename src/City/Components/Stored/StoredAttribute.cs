namespace Cityloom.City;

/// <summary>
/// Names a component in .city files, so that its type may be renamed or moved. Without one, the type's full name is used.
/// </summary>
/// <param name="name">Such as suburbs.estate.</param>
[AttributeUsage(AttributeTargets.Struct)]
public sealed class StoredAttribute(string name) : Attribute
{
    /// <summary>The name.</summary>
    public string Name { get; } = name;

    internal static string NameOf(Type type) =>
        type.GetCustomAttributes(typeof(StoredAttribute), inherit: false) is [StoredAttribute stored] ? stored.Name : type.ToString();
}
