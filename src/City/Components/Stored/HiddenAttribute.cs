namespace Cityloom.City;

/// <summary>Keeps a component, or one of its fields, out of maps and exports, though it is still saved.</summary>
[AttributeUsage(AttributeTargets.Struct | AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class HiddenAttribute : Attribute;
