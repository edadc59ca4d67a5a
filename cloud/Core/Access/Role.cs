namespace Reefer.Cloud.Core.Access;

/// <summary>What a token may do. Each role includes those before it. Stores keep the names, never the numbers.</summary>
internal enum Role
{
    Viewer,
    Technician,
    Operator,
    Admin,
}
