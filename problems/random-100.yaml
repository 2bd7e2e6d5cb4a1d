# A hundred random blocks: out of reach for the unrolled encodings, and instant for deadlock.
# From: plan generate --blocks 100 --seed 1
name: blocks-100-seed-0001
initial:
  - [b24, b26, b31, b78, b99, b65, b45, b8, b34, b32]
  - [b86, b77, b89, b66, b67, b85, b12, b58]
  - [b54]
  - [b63, b59]
  - [b79]
  - [b33, b87, b60, b13]
  - [b49, b20, b29, b25, b81, b82, b88]
  - [b1, b2, b11, b93, b21, b68, b3, b22, b91, b62, b83, b95, b5, b19, b46, b51, b80, b16, b61, b56, b9]
  - [b18, b64, b94, b100, b14, b71, b92, b70, b52, b48, b36, b35, b17, b30, b28]
  - [b42, b43, b72, b76, b53, b39, b4, b23, b10, b40, b7, b6, b73, b57, b69, b90, b15, b38, b47, b41, b55, b37, b96, b27, b50, b84, b74, b98, b44, b97, b75]
goal:
  - [b1, b85, b89, b17, b86, b58, b34, b96, b82, b16, b95, b39, b69, b10, b77, b94, b13, b62, b40, b61, b84, b23, b64, b56, b53, b9, b35, b73, b22, b12, b32, b21, b99, b100, b4, b51, b66, b25, b36, b29]
  - [b5, b60, b54, b97, b83, b33, b11, b67, b90, b71, b24, b55, b78]
  - [b6, b65, b42, b41, b14, b43]
  - [b31, b80, b91, b20, b59, b74, b52]
  - [b48, b44, b26]
  - [b49, b50, b76, b18, b28, b30, b79]
  - [b63, b19, b37, b15, b7, b92, b46]
  - [b72, b98, b38]
  - [b81, b70, b45, b47, b2, b27, b87, b93, b68, b3, b75, b88, b8, b57]
