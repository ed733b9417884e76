#[constraints_macros::graphql_schema(sdl = "
interface Node { id: ID! }
type User implements Node { name: String }
union Found = User | Filter
input Filter {
  owner: User
  size: Integer
  size: Int
  and: Filter!
  __kind: Strng
}
input By @oneOf { id: ID! }
")]
mod api {}

fn main() {}
